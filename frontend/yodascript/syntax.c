#include "frontend/yodascript/syntax.h"

uint32_t yoda_intern(Names *names, const char *bytes, size_t length) {
    uint32_t index = names_get(names, bytes, length);
    if (index != NONE)
        return index;
    names_add(names, bytes, length, names->entries.count);
    return names->entries.count - 1;
}

Text yoda_callee_name(const Syntax *syntax, Terms terms, uint32_t call) {
    Text name = {0};
    const Term *callee = call > terms.first ? &syntax->terms.items[call - 1] : NULL;
    text_append(&name, "", 0);
    if (callee && callee->kind == TERM_REFERENCE)
        text_print(&name, "$%s", syntax->names.entries.items[callee->operand].bytes);
    if (callee && callee->kind == TERM_MEMBER)
        text_print(&name, ":%s", syntax->strings.entries.items[callee->operand].bytes);
    return name;
}

void yoda_syntax_free(Syntax *syntax) {
    VECTOR_FREE(syntax->terms);
    VECTOR_FREE(syntax->elements);
    VECTOR_FREE(syntax->codes);
    names_free(&syntax->names);
    names_free(&syntax->strings);
    names_free(&syntax->files);
}

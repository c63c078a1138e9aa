#include "frontend/yodascript/syntax.h"

uint32_t yoda_intern(Names *names, const char *bytes, size_t length) {
    uint32_t index = names_get(names, bytes, length);
    if (index != NONE)
        return index;
    names_add(names, bytes, length, names->entries.count);
    return names->entries.count - 1;
}

void yoda_syntax_free(Syntax *syntax) {
    VECTOR_FREE(syntax->terms);
    VECTOR_FREE(syntax->elements);
    VECTOR_FREE(syntax->codes);
    names_free(&syntax->names);
    names_free(&syntax->strings);
    names_free(&syntax->files);
}

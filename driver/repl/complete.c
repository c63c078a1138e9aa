#include "driver/repl/complete.h"

static void offer(Completions *completions, const char *prefix, const char *name) {
    if (strncmp(name, prefix, completions->typed) == 0)
        PUSH(completions->names, name);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

// In whole UTF-8 characters.
static size_t common_length(const char *a, const char *b) {
    size_t length = 0;
    while (a[length] && a[length] == b[length])
        length++;
    while (length > 0 && (a[length] & 0xC0) == 0x80)
        length--;
    return length;
}

Completions complete_word(const Language *language, const Program *program, const char *word,
                          size_t length) {
    bool is_global = language->is_transparent && length > 0 && word[0] == '&';
    Completions completions = {.sigil = is_global ? "&" : "", .typed = length - is_global};
    if (is_global) {
        FOR_EACH (global, program->globals)
            offer(&completions, word + 1, global->name);
    } else {
        uint32_t count = 0;
        const Word *words = language->words(&count);
        for (uint32_t i = 0; i < count; i++)
            offer(&completions, word, words[i].spelling);
    }
    if (completions.names.count > 0) {
        qsort(completions.names.items, completions.names.count, sizeof(char *), compare_names);
        completions.shared = common_length(completions.names.items[0], LAST(completions.names));
    }
    return completions;
}

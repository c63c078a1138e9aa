#include "driver/repl/complete.h"

#include "runtime/core/utf8.h"
#include "runtime/errors/report.h"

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

const char *word_to_complete(const char *line, const char *cursor) {
    const char *word = line;
    bool is_in_string = false;
    for (const char *at = line; at < cursor; at++) {
        if (is_in_string && *at == '\\')
            at++;
        else if (*at == '"')
            is_in_string = !is_in_string;
        if (at == cursor || is_in_string || strchr(" \t\n\"{}", *at) || (at == line && *at == '?'))
            word = at < cursor ? at + 1 : cursor;
    }
    return word;
}

static void offer_all(Completions *completions, const Language *language, const Program *program,
                      const char *prefix) {
    if (completions->sigil[0] == '&') {
        FOR_EACH (global, program->globals)
            if (!global->is_hidden)
                offer(completions, prefix, global->name);
    } else if (completions->sigil[0] == '@') {
        FOR_EACH (label, program->labels)
            offer(completions, prefix, label->name);
    } else {
        uint32_t count = 0;
        const Word *words = language->words(&count);
        for (uint32_t i = 0; i < count; i++)
            offer(completions, prefix, words[i].spelling);
    }
}

static void sort_without_repeats(Completions *completions) {
    const char **names = completions->names.items;
    qsort((void *)names, completions->names.count, sizeof *names, compare_names);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < completions->names.count; i++)
        if (strcmp(names[i], names[kept - 1]) != 0)
            names[kept++] = names[i];
    completions->names.count = kept;
}

Completions complete_word(const Language *language, const Program *program, const char *word,
                          size_t length) {
    Completions completions = {.sigil = ""};
    if (language->is_transparent && length > 0 && (word[0] == '&' || word[0] == '@'))
        completions.sigil = word[0] == '&' ? "&" : "@";
    completions.typed = length - strlen(completions.sigil);
    offer_all(&completions, language, program, word + strlen(completions.sigil));
    if (completions.names.count > 0) {
        sort_without_repeats(&completions);
        completions.shared = common_length(completions.names.items[0], LAST(completions.names));
    }
    return completions;
}

static size_t name_width(const char *name) {
    return tp_utf8_count(name, strlen(name));
}

void list_completions(FILE *stream, const Completions *completions, size_t columns) {
    size_t widest = 0;
    FOR_EACH (name, completions->names)
        if (name_width(*name) > widest)
            widest = name_width(*name);
    size_t per_row = columns / (strlen(completions->sigil) + widest + 2);

    for (uint32_t i = 0; i < completions->names.count; i++) {
        const char *name = completions->names.items[i];
        if (per_row == 0 || i % per_row == 0)
            fputc('\n', stream);
        else
            fprintf(stream, "%*s", (int)(widest + 2 - name_width(completions->names.items[i - 1])),
                    "");
        fputs(completions->sigil, stream);
        tp_write_sanitized(stream, name, strlen(name));
    }
    fputc('\n', stream);
}

#include "driver/repl/editor.h"

#include "driver/repl/complete.h"
#include "driver/repl/history.h"
#include "runtime/core/fail.h"
#include "runtime/core/utf8.h"
#include "runtime/errors/report.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>

struct Editor {
    EditLine *line;
    StoredHistory history;
    const Language *language;
    const Program *program;
    const char *prompt;
};

static Editor *editor_of(EditLine *line) {
    void *editor = NULL;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *current_prompt(EditLine *line) {
    return editor_of(line)->prompt;
}

static size_t terminal_columns(EditLine *line) {
    int columns = 0;
    return el_get(line, EL_GETTC, "co", &columns) == 0 && columns > 0 ? (size_t)columns : 80;
}

static size_t name_width(const char *name) {
    return tp_utf8_count(name, strlen(name));
}

static void list_names(EditLine *line, const Completions *completions) {
    const char *sigil = completions->sigil;
    size_t widest = 0;
    FOR_EACH (name, completions->names)
        if (name_width(*name) > widest)
            widest = name_width(*name);
    size_t per_row = terminal_columns(line) / (strlen(sigil) + widest + 2);

    for (uint32_t i = 0; i < completions->names.count; i++) {
        const char *name = completions->names.items[i];
        if (per_row == 0 || i % per_row == 0)
            putchar('\n');
        else
            printf("%*s", (int)(widest + 2 - name_width(completions->names.items[i - 1])), "");
        fputs(sigil, stdout);
        tp_write_sanitized(stdout, name, strlen(name));
    }
    putchar('\n');
}

static unsigned char offer_completions(EditLine *line, const Completions *completions) {
    if (completions->names.count == 0)
        return CC_REFRESH_BEEP;
    if (completions->names.count > 1 && completions->shared <= completions->typed) {
        list_names(line, completions);
        return CC_REDISPLAY;
    }
    Text rest = {0};
    text_append(&rest, completions->names.items[0] + completions->typed,
                completions->shared - completions->typed);
    if (completions->names.count == 1)
        text_append(&rest, " ", 1);
    el_insertstr(line, rest.bytes);
    text_free(&rest);
    return CC_REFRESH;
}

static unsigned char on_tab(EditLine *line, int key) {
    (void)key;
    const LineInfo *info = el_line(line);
    const char *word = info->cursor;
    while (word > info->buffer && !strchr(" \t\"{}", word[-1]))
        word--;
    // Pasted code may be indented with tabs.
    if (word == info->cursor) {
        el_insertstr(line, "\t");
        return CC_REFRESH;
    }
    Completions completions = complete_word(editor_of(line)->language, editor_of(line)->program,
                                            word, (size_t)(info->cursor - word));
    unsigned char result = offer_completions(line, &completions);
    VECTOR_FREE(completions.names);
    return result;
}

// Source is UTF-8 in any locale, and libedit drops the bytes that its locale cannot decode.
static void use_utf8(void) {
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
}

Editor *editor_open(const Language *language, const Program *program) {
    use_utf8();
    Editor *editor = NEW_ARRAY(Editor, 1);
    EditLine *line = el_init("tpost", stdin, stdout, stderr);
    if (!line)
        out_of_memory();
    *editor = (Editor){.line = line, .language = language, .program = program};
    stored_history_open(&editor->history);

    el_set(line, EL_CLIENTDATA, editor);
    el_set(line, EL_PROMPT, current_prompt);
    el_set(line, EL_SIGNAL, 1);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_HIST, history, editor->history.lines);
    el_set(line, EL_ADDFN, "tpost-complete", "Complete an operation or a global", on_tab);
    el_set(line, EL_BIND, "^I", "tpost-complete", NULL);
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(line, NULL);
    return editor;
}

void editor_close(Editor *editor) {
    el_end(editor->line);
    stored_history_close(&editor->history);
    free(editor);
}

bool editor_read_line(Editor *editor, const char *prompt, const char **line, size_t *length) {
    editor->prompt = prompt;
    el_resize(editor->line); // the window may have changed while an entry ran
    int count = 0;
    do
        *line = el_gets(editor->line, &count);
    while (!*line && count < 0 && errno == EINTR && !tp_interrupted);
    if (!*line || tp_interrupted)
        return false;
    *length = strlen(*line);
    *length -= *length > 0 && (*line)[*length - 1] == '\n';
    stored_history_add(&editor->history, *line, *length);
    return true;
}

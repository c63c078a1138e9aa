// libedit edits the line. It knows nothing of pastes or of typing ahead, so it gets its keys from
// keyboard.c, and the signals that arrive while it waits are dealt with here.
#include "driver/repl/editor.h"

#include "driver/repl/complete.h"
#include "driver/repl/history.h"
#include "driver/repl/keyboard.h"
#include "runtime/core/fail.h"
#include "runtime/core/utf8.h"
#include "runtime/errors/report.h"
#include "runtime/io/descriptor.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <unistd.h>

enum {
    // Ctrl-^, which libedit leaves unbound, stands for a whole paste.
    PASTE_KEY = 0x1E
};

static const int watched_signals[] = {SIGWINCH, SIGTSTP, SIGHUP, SIGQUIT, SIGTERM};
static volatile sig_atomic_t caught_signal;

struct Editor {
    EditLine *line;
    FILE *output;
    StoredHistory history;
    const Language *language;
    const Program *program;
    const char *prompt;

    Keyboard keyboard;
    Stroke paste;        // the latest
    bool paste_is_ready; // to be inserted
    bool paste_ends_line;
    sigset_t usual_mask;
    struct sigaction usual_actions[COUNT_OF(watched_signals)];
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

static unsigned char offer_completions(Editor *editor, const Completions *completions) {
    if (completions->names.count == 0)
        return CC_REFRESH_BEEP;
    if (completions->names.count > 1 && completions->shared <= completions->typed) {
        list_completions(editor->output, completions, terminal_columns(editor->line));
        return CC_REDISPLAY;
    }
    Text rest = {0};
    text_append(&rest, completions->names.items[0] + completions->typed,
                completions->shared - completions->typed);
    if (completions->names.count == 1)
        text_append(&rest, " ", 1);
    el_insertstr(editor->line, rest.bytes);
    text_free(&rest);
    return CC_REFRESH;
}

static unsigned char on_tab(EditLine *line, int key) {
    (void)key;
    Editor *editor = editor_of(line);
    const LineInfo *info = el_line(line);
    const char *word = word_to_complete(info->buffer, info->cursor);
    Completions completions =
        complete_word(editor->language, editor->program, word, (size_t)(info->cursor - word));
    // Someone who has typed on has not asked for a beep or a list.
    bool is_unwanted =
        keyboard_has_more(&editor->keyboard) && completions.shared <= completions.typed;
    unsigned char result = CC_REFRESH;
    if (word == info->cursor || is_unwanted)
        el_insertstr(line, "\t");
    else
        result = offer_completions(editor, &completions);
    VECTOR_FREE(completions.names);
    return result;
}

static unsigned char on_paste(EditLine *line, int key) {
    (void)key;
    Editor *editor = editor_of(line);
    if (!editor->paste_is_ready)
        return CC_REFRESH_BEEP;
    const char *text = editor->paste.text;
    size_t length = editor->paste.length;
    editor->paste_is_ready = false;
    editor->paste_ends_line = length > 0 && text[length - 1] == '\n';
    length -= editor->paste_ends_line;

    wchar_t *wide = NEW_ARRAY(wchar_t, length + 1);
    for (size_t at = 0, count = 0; at < length;) {
        TpCharacter character = tp_utf8_decode(text + at, length - at);
        wide[count++] =
            character.code_point ? (wchar_t)character.code_point : TP_REPLACEMENT_CHARACTER;
        at += character.length;
    }
    el_winsertstr(line, wide);
    free(wide);
    return CC_REFRESH;
}

// Enters or leaves the mode in which keys come one by one, and pastes between marks.
static void claim_terminal(Editor *editor, bool claims) {
    const char *type = getenv("TERM");
    if (claims)
        el_set(editor->line, EL_PREP_TERM, 1);
    if (type && strcmp(type, "dumb") != 0)
        fputs(claims ? "\033[?2004h" : "\033[?2004l", editor->output);
    fflush(editor->output);
    if (!claims)
        el_set(editor->line, EL_PREP_TERM, 0);
}

static void on_signal(int number) {
    if (number != SIGWINCH || !caught_signal)
        caught_signal = number;
}

// Signals arrive only during a wait for keys, so none is missed just before one.
static void watch_signals(Editor *editor) {
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    for (size_t i = 0; i < COUNT_OF(watched_signals); i++)
        sigaddset(&blocked, watched_signals[i]);
    sigprocmask(SIG_BLOCK, &blocked, &editor->usual_mask);
    for (size_t i = 0; i < COUNT_OF(watched_signals); i++) {
        sigaction(watched_signals[i], NULL, &editor->usual_actions[i]);
        if (editor->usual_actions[i].sa_handler != SIG_IGN)
            sigaction(watched_signals[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
}

static void unwatch_signals(Editor *editor) {
    for (size_t i = 0; i < COUNT_OF(watched_signals); i++)
        sigaction(watched_signals[i], &editor->usual_actions[i], NULL);
    sigprocmask(SIG_SETMASK, &editor->usual_mask, NULL);
}

// A signal that stops or ends the process does so with the terminal put back.
static void obey_signal(Editor *editor) {
    int number = caught_signal;
    caught_signal = 0;
    if (number && number != SIGWINCH) {
        claim_terminal(editor, false);
        unwatch_signals(editor);
        raise(number);
        watch_signals(editor);
        claim_terminal(editor, true);
    }
    el_resize(editor->line);
    fputc('\r', editor->output);
    el_set(editor->line, EL_REFRESH);
}

static int next_key(EditLine *line, wchar_t *key) {
    Editor *editor = editor_of(line);
    *key = '\n';
    if (editor->paste_ends_line) {
        editor->paste_ends_line = false;
        return 1;
    }
    for (;;) {
        fflush(editor->output);
        Stroke stroke = keyboard_next(&editor->keyboard, &editor->usual_mask);
        if (stroke.kind == STROKE_END || tp_interrupted)
            return 0;
        if (stroke.kind == STROKE_SIGNAL) {
            obey_signal(editor);
            continue;
        }
        editor->paste = stroke;
        editor->paste_is_ready = stroke.kind != STROKE_KEY;
        *key = editor->paste_is_ready ? PASTE_KEY : (wchar_t)stroke.key;
        return 1;
    }
}

// Source is UTF-8 in any locale, and libedit drops the bytes that its locale cannot decode.
static void use_utf8(void) {
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
}

// C's stdout loses what a non-blocking terminal cannot take at once.
static ssize_t write_to_terminal(void *cookie, const char *bytes, size_t length) {
    (void)cookie;
    return tp_write_all(STDOUT_FILENO, bytes, length) ? (ssize_t)length : 0;
}

static void bind_keys(EditLine *line) {
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_ADDFN, "tpost-complete", "Complete a word", on_tab);
    el_set(line, EL_ADDFN, "tpost-paste", "Insert what has been pasted", on_paste);
    el_set(line, EL_BIND, "^I", "tpost-complete", NULL);
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(line, NULL);
    el_set(line, EL_BIND, "\036", "tpost-paste", NULL); // ~/.editrc may have chosen another map
}

Editor *editor_open(const Language *language, const Program *program) {
    use_utf8();
    FILE *output = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_to_terminal});
    EditLine *line = output ? el_init_fd("tpost", stdin, output, stderr, STDIN_FILENO,
                                         STDOUT_FILENO, STDERR_FILENO)
                            : NULL;
    if (!line)
        out_of_memory();
    Editor *editor = NEW_ARRAY(Editor, 1);
    *editor = (Editor){.line = line, .output = output, .language = language, .program = program};
    stored_history_open(&editor->history);

    el_set(line, EL_CLIENTDATA, editor);
    el_set(line, EL_PROMPT, current_prompt);
    el_set(line, EL_GETCFN, next_key);
    el_set(line, EL_HIST, history, editor->history.lines);
    bind_keys(line);
    return editor;
}

void editor_close(Editor *editor) {
    el_end(editor->line);
    fclose(editor->output);
    stored_history_close(&editor->history);
    free(editor);
}

bool editor_read(Editor *editor, const char *prompt, Input *input) {
    editor->prompt = prompt;
    editor->paste_is_ready = editor->paste_ends_line = false;
    watch_signals(editor);
    el_resize(editor->line); // the window may have changed while an entry ran
    claim_terminal(editor, true);
    keyboard_begin(&editor->keyboard);
    int count = 0;
    const char *text = el_gets(editor->line, &count);
    keyboard_end(&editor->keyboard);
    claim_terminal(editor, false);
    unwatch_signals(editor);
    if (!text || tp_interrupted)
        return false;
    *input = (Input){text, strlen(text), editor->paste.kind == STROKE_BURST};
    input->length -= input->length > 0 && text[input->length - 1] == '\n';
    return true;
}

void editor_remember(Editor *editor, Input input) {
    stored_history_add(&editor->history, input.bytes, input.length);
}

// The session: one program that grows by an entry at a time, and one run that outlives errors.
#include "driver/repl/repl.h"

#include "driver/lazy/library.h"
#include "driver/repl/display.h"
#include "driver/repl/editor.h"
#include "frontend/languages.h"
#include "interpreter/interpreter.h"
#include "interpreter/late_code.h"
#include "runtime/core/fail.h"
#include "runtime/heap/heap.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/start.h"
#include "runtime/values/locals.h"

#include <setjmp.h>
#include <stdio.h>
#include <unistd.h>

static struct {
    const Language *language;
    Program program;
    Diagnostics diagnostics;
    Interpreter interpreter;
    Editor *editor; // NULL without a terminal
    Display display;

    Text prompt, entry;
    uint32_t line_number;
    TpValue *saved_stack; // as it was before the entry
    TpRoots saved_roots;
    jmp_buf recovery;
} session;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    tp_interrupted = 1;
    bytecode_interrupt(); // NOLINT(bugprone-signal-handler): a single store
}

static void abandon_entry(void) {
    longjmp(session.recovery, 1);
}

static bool read_line(const char **line, size_t *length) {
    const Shell *shell = &session.language->shell;
    bool continues = session.entry.length > 0;
    Text *prompt = &session.prompt;
    prompt->length = 0;
    text_print(prompt, "%s", shell->prompt || !session.editor ? "" : continues ? "... " : ">>> ");
    if (shell->prompt)
        shell->prompt(prompt, ++session.line_number, continues);
    if (!session.editor) {
        tp_write(prompt->bytes, prompt->length);
        return tp_read_line(line, length);
    }
    tp_resume_input();
    if (editor_read_line(session.editor, prompt->bytes, line, length))
        return true;
    if (tp_interrupted || !shell->farewell)
        putchar('\n');
    if (tp_interrupted) {
        tp_interrupted = 0;
        abandon_entry();
    }
    return false;
}

// Reads and parses lines until they make an entry. PARSE_INCOMPLETE means that no input is left.
static ParseStatus read_entry(void) {
    Text *entry = &session.entry;
    entry->length = 0;
    for (;;) {
        const char *line = NULL;
        size_t length = 0;
        bool continues = entry->length > 0;
        bool has_line = read_line(&line, &length);
        if (has_line) {
            text_append(entry, line, length);
            text_append(entry, "\n", 1);
        } else if (!continues) {
            return PARSE_INCOMPLETE;
        }
        Entry whole = {"<repl>", entry->bytes, entry->length, has_line};
        ParseStatus status =
            session.language->parse_entry(&session.program, whole, &session.diagnostics);
        if (status != PARSE_INCOMPLETE)
            return status;
    }
}

static void save_stack(void) {
    size_t depth = (size_t)(tp_machine.stack_top - tp_machine.stack_base);
    session.saved_stack = reallocate(session.saved_stack, depth, sizeof(TpValue));
    memcpy(session.saved_stack, tp_machine.stack_base, depth * sizeof(TpValue));
    session.saved_roots.values = session.saved_stack;
    session.saved_roots.count = depth;
}

static void restore_stack(void) {
    size_t depth = session.saved_roots.count;
    memcpy(tp_machine.stack_base, session.saved_stack, depth * sizeof(TpValue));
    tp_machine.stack_top = tp_machine.stack_base + depth;
}

static void recover(void) {
    if (session.language->shell.recover)
        session.language->shell.recover(&session.program);
    else
        restore_stack();
}

static void write_farewell(void) {
    const char *farewell = session.language->shell.farewell;
    if (farewell)
        tp_write(farewell, strlen(farewell));
}

// Returns whether the session goes on.
static bool run_entry(void) {
    ParseStatus status = read_entry();
    if (status == PARSE_INCOMPLETE) {
        write_farewell();
        return false;
    }
    diagnostics_show(&session.diagnostics);
    interpreter_update(&session.interpreter);
    if (status == PARSE_FAILED)
        abandon_entry();
    return interpreter_run(&session.interpreter);
}

// Leaves the terminal ready for a prompt. A shell that shows its own state ends its own lines.
static void end_output(void) {
    tp_machine.site = TP_NONE;
    if (tp_output_is_mid_line() && !session.language->shell.show)
        tp_write("\n", 1);
    tp_flush();
    tp_restore_terminal();
}

static void report_interrupt(void) {
    tp_interrupted = 0;
    if (!tp_output_is_mid_line())
        tp_write("\n", 1); // after the terminal's ^C
    end_output();
    fputs("interrupted\n", stderr);
}

// Returns whether the session goes on.
static bool try_entry(void) {
    save_stack();
    tp_machine.call_top = tp_machine.call_base;
    if (setjmp(session.recovery)) {
        tp_error_handler = NULL;
        tp_restore_globals(0);
        recover();
        if (tp_interrupted)
            report_interrupt();
        return true;
    }
    tp_error_handler = abandon_entry;
    bool goes_on = run_entry();
    tp_error_handler = NULL;
    tp_interrupted = 0;
    return goes_on;
}

static void run_session(void) {
    tp_add_roots(&session.saved_roots);
    interpreter_run(&session.interpreter);
    while (try_entry()) {
        end_output();
        display_state(&session.display, session.language, &session.program);
        end_output();
        tp_interrupted = 0;
    }
    end_output();
    tp_remove_roots(&session.saved_roots);
}

static void free_session(void) {
    if (session.editor)
        editor_close(session.editor);
    display_free(&session.display);
    free(session.saved_stack);
    text_free(&session.prompt);
    text_free(&session.entry);
    interpreter_free(&session.interpreter);
    program_free(&session.program);
}

int repl_run(const Language *language) {
    session.language = language;
    // When the entries come from a pipe, Ctrl-C ends the whole process as it does any filter.
    if (isatty(STDIN_FILENO))
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && load_library(&lazy_libedit)) {
        printf("%s. Tab completes, and Ctrl-D leaves.\n", language->title);
        session.editor = editor_open(language, &session.program);
    }
    session.diagnostics.sources = &session.program.sources;
    // An empty entry lets the language set the program up.
    language->parse_entry(&session.program, (Entry){"<repl>", "", 0, false}, &session.diagnostics);
    diagnostics_show(&session.diagnostics);
    interpreter_create(&session.interpreter, &session.program, false);
    late_code_attach(&session.interpreter);
    tp_run(&session.interpreter.description, 0, NULL, run_session);
    free_session();
    return 0;
}

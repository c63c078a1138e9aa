// The session: one program that grows by an entry at a time, and one run that outlives errors.
#include "driver/repl/repl.h"

#include "driver/lazy/library.h"
#include "driver/repl/display.h"
#include "driver/repl/keyboard.h"
#include "driver/repl/reader.h"
#include "interpreter/interpreter.h"
#include "interpreter/late_code.h"
#include "runtime/core/fail.h"
#include "runtime/errors/translate.h"
#include "runtime/heap/heap.h"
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
    EntryReader reader;
    Display display;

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
    ParseStatus status = read_entry(&session.reader);
    if (status == PARSE_INCOMPLETE && tp_interrupted) {
        tp_interrupted = 0;
        keyboard_discard();
        return true;
    }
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
    if (session.reader.editor)
        keyboard_discard();
    if (!tp_output_is_mid_line())
        tp_write("\n", 1); // after the terminal's ^C
    end_output();
    fprintf(stderr, "%s\n", tp_translate("interrupted"));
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

static void greet(void) {
    Text greeting = {0};
    text_print(&greeting,
               tp_translate("%s. `?WORD` explains a word, Tab completes, and Ctrl-D leaves."),
               session.language->title);
    tp_write(greeting.bytes, greeting.length);
    tp_write("\n", 1);
    text_free(&greeting);
}

static void run_session(void) {
    if (session.reader.editor)
        greet();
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
    entry_reader_free(&session.reader);
    display_free(&session.display);
    free(session.saved_stack);
    interpreter_free(&session.interpreter);
    program_free(&session.program);
}

int repl_run(const Language *language) {
    session.language = language;
    session.reader = (EntryReader){
        .language = language, .program = &session.program, .diagnostics = &session.diagnostics};
    // When the entries come from a pipe, Ctrl-C ends the whole process as it does any filter.
    if (isatty(STDIN_FILENO))
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && load_library(&lazy_libedit)) {
        session.reader.editor = editor_open(language, &session.program);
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

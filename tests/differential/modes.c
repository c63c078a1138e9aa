#include "tests/differential/modes.h"

#include "codegen/codegen.h"
#include "frontend/parser.h"
#include "interpreter/interpreter.h"
#include "tests/differential/jit.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OUTPUT_LIMIT = 32 << 20,
    INTERPRETER_SECONDS = 20,
    QUOTED_BYTES = 200,
};

const char *const mode_names[MODE_COUNT] = {"--interpret", "-O0", "-O2"};

static bool parse(const Text *source, Program *program) {
    Diagnostics diagnostics = {.sources = &program->sources};
    bool parsed = parse_text(program, "random.tpost", source->bytes, source->length, &diagnostics);
    diagnostics_clear(&diagnostics);
    return parsed;
}

static CodegenOutput compile(const Program *program, Mode mode) {
    CodegenOptions options = {.emit = EMIT_OBJECT, .level = mode == MODE_O0 ? 0 : 2};
    CodegenOutput output = {0};
    if (!codegen_compile(program, &options, &output))
        internal_error("%s", output.error.bytes);
    return output;
}

// Compiles once, so that the children inherit all that LLVM sets up on first use.
void modes_start(void) {
    Text source = {0};
    text_print(&source, "input parse @again: 1 sub dup 0 gt @again jumpif println");
    Program program = {0};
    if (!parse(&source, &program))
        internal_error("the first program does not parse");
    CodegenOutput output = compile(&program, MODE_O2);
    codegen_output_free(&output);
    program_free(&program);
    text_free(&source);
    jit_start();
}

// LLVM's destructors would take longer than most of the programs do.
static void skip_destructors(int status, void *unused) {
    (void)unused;
    fflush(NULL);
    _exit(status);
}

static _Noreturn void execute(const Program *program, Mode mode) {
    on_exit(skip_destructors, NULL);
    char *arguments[] = {"random", NULL};
    if (mode == MODE_INTERPRET)
        interpret(program, 0, arguments + 1, false);
    CodegenOutput output = compile(program, mode);
    MainFunction *main_function = jit_load(&output.files.items[0]);
    codegen_output_free(&output);
    exit(main_function(1, arguments));
}

static void confine(int output, int errors, double seconds) {
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){OUTPUT_LIMIT, OUTPUT_LIMIT});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    long microseconds = (long)(seconds * 1e6);
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_PROF, &timer, NULL);
}

static Text take_contents(int file) {
    Text text = {0};
    text_append(&text, "", 0);
    char buffer[1 << 16];
    for (ssize_t count; (count = pread(file, buffer, sizeof buffer, (off_t)text.length)) > 0;)
        text_append(&text, buffer, (size_t)count);
    close(file);
    return text;
}

static double to_seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static Outcome run(const Program *program, Mode mode, double seconds) {
    int output = memfd_create("output", 0), errors = memfd_create("errors", 0);
    pid_t child = output < 0 || errors < 0 ? -1 : fork();
    if (child == 0) {
        confine(output, errors, seconds);
        execute(program, mode);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        internal_error("cannot run a child process");
    Outcome outcome = {
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
        .seconds = to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime),
        .output = take_contents(output),
        .errors = take_contents(errors),
    };
    outcome.unfinished = outcome.status == -SIGPROF || outcome.output.length >= OUTPUT_LIMIT;
    return outcome;
}

static bool same(const Text *a, const Text *b) {
    return a->length == b->length && memcmp(a->bytes, b->bytes, a->length) == 0;
}

static Verdict judge(const Outcome *expected, const Outcome *actual) {
    if (actual->unfinished)
        return actual == expected ? VERDICT_UNFINISHED : VERDICT_HANG;
    if (actual->status < 0)
        return VERDICT_CRASH;
    if (!same(&expected->output, &actual->output))
        return VERDICT_OUTPUT;
    if (expected->status != actual->status)
        return VERDICT_STATUS;
    return same(&expected->errors, &actual->errors) ? VERDICT_AGREE : VERDICT_DIAGNOSTIC;
}

static void add_mode(Comparison *comparison, const Text *source, Mode mode, double seconds) {
    Program program = {0};
    Outcome *outcome = &comparison->outcomes[mode];
    comparison->mode = mode;
    comparison->verdict = VERDICT_INVALID;
    if (parse(source, &program)) {
        *outcome = run(&program, mode, seconds);
        comparison->verdict = judge(&comparison->outcomes[MODE_INTERPRET], outcome);
    }
    program_free(&program);
}

Comparison compare_start(const Text *source, double seconds) {
    Comparison comparison = {0};
    add_mode(&comparison, source, MODE_INTERPRET, seconds);
    return comparison;
}

// A short program gets less time, or reducing a hang would take hours.
void compare_mode(Comparison *comparison, const Text *source, Mode mode) {
    double seconds = 1 + (double)source->length / 500;
    seconds += 20 * comparison->outcomes[MODE_INTERPRET].seconds;
    if (comparison->verdict == VERDICT_AGREE)
        add_mode(comparison, source, mode, seconds);
}

Comparison compare_all(const Text *source) {
    Comparison comparison = compare_start(source, INTERPRETER_SECONDS);
    compare_mode(&comparison, source, MODE_O0);
    compare_mode(&comparison, source, MODE_O2);
    return comparison;
}

static void quote_line(Text *text, Mode mode, const char *line) {
    size_t length = strcspn(line, "\n");
    text_print(text, "  %-11s  %.*s\n", mode_names[mode],
               (int)(length < QUOTED_BYTES ? length : QUOTED_BYTES), line);
}

static void quote_difference(Text *text, const Text *expected, const Text *actual, Mode mode) {
    size_t line = 1, start = 0;
    for (size_t i = 0; i < expected->length && i < actual->length; i++) {
        if (expected->bytes[i] != actual->bytes[i])
            break;
        if (expected->bytes[i] == '\n')
            line++, start = i + 1;
    }
    text_print(text, " at line %zu\n", line);
    quote_line(text, MODE_INTERPRET, expected->bytes + start);
    quote_line(text, mode, actual->bytes + start);
}

void comparison_describe(const Comparison *comparison, Text *text) {
    Mode mode = comparison->mode;
    const Outcome *expected = &comparison->outcomes[MODE_INTERPRET];
    const Outcome *actual = &comparison->outcomes[mode];
    switch (comparison->verdict) {
    case VERDICT_AGREE: text_print(text, "all modes agree\n"); return;
    case VERDICT_INVALID: text_print(text, "it does not parse; `tpost check` says why\n"); break;
    case VERDICT_UNFINISHED:
    case VERDICT_HANG: text_print(text, "%s does not finish\n", mode_names[mode]); break;
    case VERDICT_CRASH:
        text_print(text, "%s crashes: %s\n", mode_names[mode], strsignal(-actual->status));
        break;
    case VERDICT_OUTPUT:
        text_print(text, "the output differs");
        quote_difference(text, &expected->output, &actual->output, mode);
        break;
    case VERDICT_STATUS:
        text_print(text, "%s ends with status %d, not %d\n", mode_names[mode], actual->status,
                   expected->status);
        break;
    case VERDICT_DIAGNOSTIC:
        text_print(text, "the diagnostic differs");
        quote_difference(text, &expected->errors, &actual->errors, mode);
        return;
    }
    if (actual->errors.length)
        quote_line(text, mode, actual->errors.bytes);
}

void comparison_free(Comparison *comparison) {
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        text_free(&comparison->outcomes[mode].output);
        text_free(&comparison->outcomes[mode].errors);
    }
}

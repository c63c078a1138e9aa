// `tpost bench`. Both kinds of run start as a fork of this process, so they pay the same to start.
#include "driver/commands.h"

#include "driver/files.h"
#include "driver/message.h"
#include "driver/pipeline.h"
#include "driver/process.h"
#include "driver/scratch.h"
#include "interpreter/run.h"

#include <errno.h>
#include <time.h>
#include <unistd.h>

// Rounds go on until there are enough of them and they have taken long enough to be steady.
enum {
    MIN_ROUNDS = 3,
    MAX_ROUNDS = 20,
    ENOUGH_SECONDS = 3,
};

typedef struct {
    const char *name;
    void (*run)(const void *bench);
    double seconds[MAX_ROUNDS];
} Contender;

typedef struct {
    const Options *options;
    const Program *program;
    int executable;
    Streams streams;
    Text first_output; // has no bytes until the first run
    int rounds;
} Bench;

static void run_compiled(const void *context) {
    const Bench *bench = context;
    fexecve(bench->executable, bench->options->operands, environ);
    report_error("cannot run the compiled program: %s", strerror(errno));
    _exit(EXIT_FAILURE);
}

static void run_interpreted(const void *context) {
    const Bench *bench = context;
    interpret(bench->program, bench->options->operand_count - 1, bench->options->operands + 1,
              false);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool shows_progress(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static void clear_progress(void) {
    if (shows_progress())
        fputs("\r\033[K", stderr);
}

static bool check_outcome(const Bench *bench, const Contender *contender, Outcome outcome) {
    if (outcome.kind == OUTCOME_EXITED && outcome.code == 0)
        return true;
    if (outcome.kind == OUTCOME_INTERRUPTED)
        return false;
    if (outcome.kind == OUTCOME_NOT_STARTED)
        return report_error("cannot start a run: %s", strerror(outcome.code));
    Text errors = {0};
    if (read_file(bench->streams.errors, &errors))
        write_all(STDERR_FILENO, errors.bytes, errors.length);
    text_free(&errors);
    if (outcome.kind == OUTCOME_KILLED)
        return report_error("the %s run was killed: %s", contender->name, strsignal(outcome.code));
    return report_error("the %s run failed with status %d", contender->name, outcome.code);
}

// The first line on which two texts differ, from 1, or 0 if they are the same.
static size_t first_difference(Text a, Text b) {
    size_t line = 1;
    size_t at = 0;
    for (; at < a.length && at < b.length && a.bytes[at] == b.bytes[at]; at++)
        line += a.bytes[at] == '\n';
    return at == a.length && at == b.length ? 0 : line;
}

static bool check_output(Bench *bench, const Contender *contender) {
    if (!bench->first_output.bytes)
        return read_file(bench->streams.output, &bench->first_output);
    Text output = {0};
    bool was_read = read_file(bench->streams.output, &output);
    size_t line = was_read ? first_difference(bench->first_output, output) : 0;
    text_free(&output);
    if (line) {
        report_error("the outputs differ: line %zu of %s run %d is not that of the first run", line,
                     contender->name, bench->rounds + 1);
        report_note(
            "a program that prints the time, or 'random' without 'seed', cannot be compared");
    }
    return was_read && !line;
}

static bool time_once(Bench *bench, Contender *contender) {
    if (shows_progress())
        fprintf(stderr, "run %d, %s...", bench->rounds + 1, contender->name);
    double start = now();
    Outcome outcome = run_forked(contender->run, bench, bench->streams);
    contender->seconds[bench->rounds] = now() - start;
    clear_progress();
    return check_outcome(bench, contender, outcome) && check_output(bench, contender);
}

static bool run_rounds(Bench *bench, Contender *compiled, Contender *interpreted) {
    double start = now();
    for (; bench->rounds < MAX_ROUNDS; bench->rounds++) {
        if (bench->rounds >= MIN_ROUNDS && now() - start >= ENOUGH_SECONDS)
            break;
        if (!time_once(bench, compiled) || !time_once(bench, interpreted))
            return false;
    }
    return true;
}

static int compare_times(const void *a, const void *b) {
    double first = *(const double *)a;
    double second = *(const double *)b;
    return (first > second) - (first < second);
}

// Prints one row of the table, and returns the median.
static double print_times(Contender *contender, int rounds) {
    double *seconds = contender->seconds;
    qsort(seconds, (size_t)rounds, sizeof *seconds, compare_times);
    double median = (seconds[(rounds - 1) / 2] + seconds[rounds / 2]) / 2;
    double spread = (seconds[rounds - 1] - seconds[0]) / median;
    printf("%-12s %9.1f ms %9.1f ms %9.1f ms %6.0f%%\n", contender->name, median * 1e3,
           seconds[0] * 1e3, seconds[rounds - 1] * 1e3, spread * 100);
    return median;
}

static void print_report(Contender *compiled, Contender *interpreted, int rounds) {
    printf("%-12s %12s %12s %12s %7s\n", "", "median", "fastest", "slowest", "spread");
    double fast = print_times(compiled, rounds);
    double slow = print_times(interpreted, rounds);
    printf("speed-up: %.2fx, over %d runs of each; the outputs agree\n", slow / fast, rounds);
}

static bool may_read_input(const Program *program, OpCode op) {
    if (op >= OPERATION_COUNT)
        return has_effect(operation_in(program, op));
    return op == OP_INPUT || op == OP_EOF || op == OP_KEY || op == OP_SPAWN || op == OP_CCALL ||
           op == OP_READFILE || op == OP_READTEXT || op == OP_CAPTURE || op == OP_COMPILE;
}

static bool reads_input(const Program *program) {
    FOR_EACH (instruction, program->instructions)
        if (instruction->kind == INSTRUCTION_FOREIGN ||
            (instruction->kind == INSTRUCTION_OPERATION &&
             may_read_input(program, instruction->operand)))
            return true;
    return false;
}

// Input is not waited for when the program cannot use it.
static bool collect_input(const Program *program, Text *input) {
    if (!reads_input(program))
        return true;
    if (isatty(STDIN_FILENO))
        fputs("Type the input for every run, then Ctrl-D.\n", stderr);
    return read_all(STDIN_FILENO, input) ||
           report_error("cannot read standard input: %s", strerror(errno));
}

static bool measure(Bench *bench, Text input) {
    if (!scratch_create())
        return false;
    bench->streams =
        (Streams){scratch_path("input"), scratch_path("output"), scratch_path("errors")};
    Contender compiled = {.name = "compiled", .run = run_compiled};
    Contender interpreted = {.name = "interpreted", .run = run_interpreted};
    bool done = write_file(bench->streams.input, input.bytes, input.length) &&
                run_rounds(bench, &compiled, &interpreted);
    scratch_remove();
    if (done)
        print_report(&compiled, &interpreted, bench->rounds);
    return done;
}

bool command_bench(const Options *options) {
    Program program = {0};
    Text input = {0};
    Bench bench = {.options = options, .program = &program, .executable = -1};
    if (load_program(options->operands[0], options, &program) && collect_input(&program, &input))
        bench.executable = compile_in_memory(&program, options);
    bool done = bench.executable >= 0 && measure(&bench, input);
    if (bench.executable >= 0)
        close(bench.executable);
    text_free(&bench.first_output);
    text_free(&input);
    program_free(&program);
    return done;
}

#include "tests/differential/modes.h"

#include "interpreter/run.h"
#include "tests/differential/compiler.h"
#include "tests/differential/jit.h"

enum {
    INTERPRETER_SECONDS = 20,
    QUOTED_BYTES = 200,
    // The modes collect at different moments, and a stale word may hold on to an object or two.
    SPARE_LIVE_BYTES = 2 << 20,
};

static const struct {
    const char *name;
    int level;
    bool debug_info, is_shrunken;
} modes[MODE_COUNT] = {
    [MODE_INTERPRET] = {.name = "--interpret"},
    [MODE_O0] = {.name = "-O0"},
    [MODE_O1] = {.name = "-O1", .level = 1},
    [MODE_O2] = {.name = "-O2", .level = 2},
    [MODE_O3] = {.name = "-O3", .level = 3},
    [MODE_O0_DEBUG] = {.name = "-O0 -g", .debug_info = true},
    [MODE_O2_DEBUG] = {.name = "-O2 -g", .level = 2, .debug_info = true},
    [MODE_O0_SHRUNKEN] = {.name = "-O0 shrunken", .is_shrunken = true},
    [MODE_O2_SHRUNKEN] = {.name = "-O2 shrunken", .level = 2, .is_shrunken = true},
};

const char *mode_name(Mode mode) {
    return modes[mode].name;
}

static CodegenOptions options_for(Mode mode, uint64_t seed) {
    return (CodegenOptions){
        .emit = EMIT_OBJECT,
        .check = true,
        .level = modes[mode].level,
        .debug_info = modes[mode].debug_info,
        .stress = modes[mode].is_shrunken ? (uint32_t)(seed % UINT32_MAX) + 1 : 0,
    };
}

static Outcome run_interpreted(const Program *program, double seconds) {
    Child child = child_fork();
    if (child.id == 0) {
        child_limit_time(seconds);
        interpret(program, 0, (char *[]){NULL}, false);
    }
    return child_wait(child);
}

static Outcome run_compiled(const Text *source, CodegenOptions options, double seconds) {
    Outcome compiled = compile_source(source, options, seconds);
    if (compiled.status != 0)
        return compiled;
    Child child = child_fork();
    if (child.id == 0) {
        child_limit_time(seconds);
        exit(jit_load(&compiled.output)(1, (char *[]){"random", NULL}));
    }
    Outcome outcome = child_wait(child);
    outcome.seconds += compiled.seconds;
    outcome_free(&compiled);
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
    if (!same(&expected->errors, &actual->errors))
        return VERDICT_DIAGNOSTIC;
    bool retains = actual->most_alive > expected->most_alive + SPARE_LIVE_BYTES;
    return retains ? VERDICT_RETENTION : VERDICT_AGREE;
}

Comparison compare_start(const Text *source, uint64_t seed, double seconds) {
    Comparison comparison = {.seed = seed, .verdict = VERDICT_INVALID, .mode = MODE_INTERPRET};
    Program program = {0};
    if (parse_source(source, &program)) {
        Outcome *outcome = &comparison.outcomes[MODE_INTERPRET];
        *outcome = run_interpreted(&program, seconds);
        comparison.verdict = judge(outcome, outcome);
    }
    program_free(&program);
    return comparison;
}

void compare_mode(Comparison *comparison, const Text *source, Mode mode) {
    if (comparison->verdict != VERDICT_AGREE)
        return;
    const Outcome *expected = &comparison->outcomes[MODE_INTERPRET];
    // A short program gets less time, or reducing a hang would take hours.
    double seconds = 2 + (double)source->length / 300 + 20 * expected->seconds;
    comparison->mode = mode;
    comparison->outcomes[mode] = run_compiled(source, options_for(mode, comparison->seed), seconds);
    comparison->verdict = judge(expected, &comparison->outcomes[mode]);
}

Comparison compare_all(const Text *source, uint64_t seed) {
    Comparison comparison = compare_start(source, seed, INTERPRETER_SECONDS);
    for (Mode mode = MODE_O0; mode < MODE_COUNT; mode++)
        compare_mode(&comparison, source, mode);
    return comparison;
}

// The two rounds have lengths with no common factor, nor any with the period of large programs.
Comparison compare_in_turn(const Text *source, uint64_t seed) {
    static const Mode plain[] = {MODE_O0, MODE_O0_SHRUNKEN, MODE_O0_DEBUG};
    static const Mode optimized[] = {MODE_O2,          MODE_O2_SHRUNKEN, MODE_O1,      MODE_O2,
                                     MODE_O2_SHRUNKEN, MODE_O3,          MODE_O2_DEBUG};
    Comparison comparison = compare_start(source, seed, INTERPRETER_SECONDS);
    compare_mode(&comparison, source, plain[seed % COUNT_OF(plain)]);
    compare_mode(&comparison, source, optimized[seed % COUNT_OF(optimized)]);
    return comparison;
}

static void quote_line(Text *text, Mode mode, const char *line) {
    size_t length = strcspn(line, "\n");
    text_print(text, "  %-12s  %.*s\n", mode_name(mode),
               (int)(length < QUOTED_BYTES ? length : QUOTED_BYTES), line);
}

static void quote_difference(Text *text, const Text *expected, const Text *actual, Mode mode) {
    size_t line = 1;
    size_t start = 0;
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
    case VERDICT_HANG: text_print(text, "%s does not finish\n", mode_name(mode)); break;
    case VERDICT_CRASH:
        text_print(text, "%s crashes: %s\n", mode_name(mode), strsignal(-actual->status));
        break;
    case VERDICT_OUTPUT:
        text_print(text, "with %s, the output differs", mode_name(mode));
        quote_difference(text, &expected->output, &actual->output, mode);
        break;
    case VERDICT_STATUS:
        text_print(text, "%s ends with status %d, not %d\n", mode_name(mode), actual->status,
                   expected->status);
        break;
    case VERDICT_DIAGNOSTIC:
        text_print(text, "with %s, the diagnostic differs", mode_name(mode));
        quote_difference(text, &expected->errors, &actual->errors, mode);
        return;
    case VERDICT_RETENTION:
        text_print(text, "%s keeps %zu kB alive, and the interpreter %zu kB\n", mode_name(mode),
                   actual->most_alive / 1000, expected->most_alive / 1000);
        return;
    }
    if (actual->errors.length)
        quote_line(text, mode, actual->errors.bytes);
}

void comparison_free(Comparison *comparison) {
    for (Mode mode = 0; mode < MODE_COUNT; mode++)
        outcome_free(&comparison->outcomes[mode]);
}

#include "tests/differential/modes.h"

#include "interpreter/run.h"
#include "tests/differential/compiler.h"
#include "tests/differential/jit.h"

enum {
    INTERPRETER_SECONDS = 20,
    QUOTED_BYTES = 200,
};

const char *const mode_names[MODE_COUNT] = {"--interpret", "-O0", "-O2"};

static Outcome run_interpreted(const Program *program, double seconds) {
    Child child = child_fork();
    if (child.id == 0) {
        child_limit_time(seconds);
        interpret(program, 0, (char *[]){NULL}, false);
    }
    return child_wait(child);
}

static Outcome run_compiled(const Text *source, int level, double seconds) {
    Outcome compiled = compile_source(source, level, seconds);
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
    return same(&expected->errors, &actual->errors) ? VERDICT_AGREE : VERDICT_DIAGNOSTIC;
}

Comparison compare_start(const Text *source, double seconds) {
    Comparison comparison = {.verdict = VERDICT_INVALID, .mode = MODE_INTERPRET};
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
    comparison->outcomes[mode] = run_compiled(source, mode == MODE_O0 ? 0 : 2, seconds);
    comparison->verdict = judge(expected, &comparison->outcomes[mode]);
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
    for (Mode mode = 0; mode < MODE_COUNT; mode++)
        outcome_free(&comparison->outcomes[mode]);
}

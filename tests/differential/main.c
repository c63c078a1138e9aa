// The command behind scripts/fuzz-compiler.
#include "tests/differential/campaign.h"
#include "tests/differential/generator/generate.h"
#include "tests/differential/jit.h"
#include "tests/differential/modes.h"
#include "tests/differential/reduce.h"

#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "Usage: scripts/fuzz-compiler FIRST COUNT [--jobs N] [--save FOLDER] [--stop-early]\n"
    "       scripts/fuzz-compiler --print|--check|--reduce SEED|FILE\n"
    "\n"
    "Runs random programs in the interpreter and in two compiled modes each, and compares the "
    "results.\n"
    "  --jobs N       run so many at a time (one for each core)\n"
    "  --save FOLDER  where failing programs go (failures)\n"
    "  --stop-early   stop at the first failure\n"
    "  --print        print one program\n"
    "  --check        compare all the modes on one program\n"
    "  --reduce       print a small program that fails in the same way\n";

static _Noreturn void misuse(void) {
    fputs(usage, stderr);
    exit(2);
}

static bool is_number(const char *text) {
    return *text && text[strspn(text, "0123456789")] == '\0';
}

static uint64_t number(const char *text) {
    if (!is_number(text))
        misuse();
    return strtoull(text, NULL, 10);
}

static Text load_program(const char *seed_or_path) {
    Text source = {0};
    if (is_number(seed_or_path)) {
        generate_program(number(seed_or_path), &source);
        return source;
    }
    FILE *file = fopen(seed_or_path, "r");
    char buffer[4096];
    while (file && !feof(file) && !ferror(file))
        text_append(&source, buffer, fread(buffer, 1, sizeof buffer, file));
    if (!file || ferror(file)) {
        fprintf(stderr, "cannot read %s: %s\n", seed_or_path, strerror(errno));
        exit(1);
    }
    fclose(file);
    return source;
}

// A cut that changes how the interpreter ends has just broken the program, so it is not compiled.
static bool fails_alike(const Text *source, void *context) {
    const Comparison *failure = context;
    const Outcome *expected = &failure->outcomes[MODE_INTERPRET];
    Comparison trial = compare_start(source, failure->seed, 0.01 + 2 * expected->seconds);
    int status = trial.outcomes[MODE_INTERPRET].status;
    if (failure->mode != MODE_INTERPRET && (status == 0 || status == expected->status))
        compare_mode(&trial, source, failure->mode);
    bool alike = trial.verdict == failure->verdict && trial.mode == failure->mode &&
                 trial.outcomes[trial.mode].status == failure->outcomes[trial.mode].status;
    comparison_free(&trial);
    return alike;
}

// Describes the comparison on standard error, and returns whether the modes agreed.
static bool check(const Text *source, uint64_t seed, Comparison *comparison) {
    *comparison = compare_all(source, seed);
    Text report = {0};
    comparison_describe(comparison, &report);
    fputs(report.bytes, stderr);
    text_free(&report);
    return comparison->verdict == VERDICT_AGREE;
}

// A program names its seed in its first line, so that a saved one meets the same shrunken limits.
static uint64_t seed_of(const Text *source) {
    size_t length = strlen(SEED_HEADING);
    bool names_one = source->length > length && strncmp(source->bytes, SEED_HEADING, length) == 0;
    return names_one ? strtoull(source->bytes + length, NULL, 10) : 0;
}

static bool examine(int action, Text *source) {
    uint64_t seed = seed_of(source);
    Comparison comparison;
    bool agree = check(source, seed, &comparison);
    if (action == 'r' && !agree) {
        reduce(source, fails_alike, &comparison);
        comparison_free(&comparison);
        check(source, seed, &comparison);
        if (seed)
            printf(SEED_HEADING "%" PRIu64 ". /\n", seed);
        puts(source->bytes);
    }
    comparison_free(&comparison);
    return action == 'r' ? !agree : agree;
}

static bool handle_one(int action, const char *seed_or_path) {
    Text source = load_program(seed_or_path);
    bool succeeded = true;
    if (action == 'p') {
        fputs(source.bytes, stdout);
    } else {
        jit_start();
        succeeded = examine(action, &source);
    }
    text_free(&source);
    return succeeded;
}

int main(int count, char **arguments) {
    static const struct option options[] = {
        {"jobs", required_argument, NULL, 'j'}, {"save", required_argument, NULL, 's'},
        {"stop-early", no_argument, NULL, 'e'}, {"print", no_argument, NULL, 'p'},
        {"check", no_argument, NULL, 'c'},      {"reduce", no_argument, NULL, 'r'},
        {"help", no_argument, NULL, 'h'},       {0},
    };
    Campaign campaign = {.jobs = (uint64_t)sysconf(_SC_NPROCESSORS_ONLN), .folder = "failures"};
    int action = 0;
    for (int option; (option = getopt_long(count, arguments, "j:h", options, NULL)) != -1;) {
        switch (option) {
        case 'j': campaign.jobs = number(optarg); break;
        case 's': campaign.folder = optarg; break;
        case 'e': campaign.stop_early = true; break;
        case 'h': fputs(usage, stdout); return 0;
        case '?': misuse();
        default: action = option;
        }
    }
    if (count - optind != (action ? 1 : 2) || !campaign.jobs)
        misuse();
    setenv(STRAY_BYTES_VARIABLE, "\xA9,\xC3,x\xFFy,\xF0\x9F,\x90\xA2,\xC3\xA9\xC3", true);
    if (action)
        return !handle_one(action, arguments[optind]);
    campaign.first = number(arguments[optind]);
    campaign.count = number(arguments[optind + 1]);
    jit_start();
    return !run_campaign(&campaign);
}

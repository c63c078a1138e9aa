#include "tests/differential/campaign.h"

#include "support/memory.h"
#include "tests/differential/generator/generate.h"
#include "tests/differential/modes.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// Shared by the worker processes.
typedef struct {
    _Atomic uint64_t started, passed, failed, ended_in_error, printed_bytes;
    _Atomic uint64_t microseconds[MODE_COUNT];
} Tally;

static void report_failure(const Campaign *campaign, uint64_t seed, const Text *source,
                           const Comparison *comparison) {
    Text path = {0};
    Text report = {0};
    text_print(&path, "%s/%" PRIu64 ".tpost", campaign->folder, seed);
    mkdir(campaign->folder, 0777);
    FILE *file = fopen(path.bytes, "w");
    bool written = file && fputs(source->bytes, file) != EOF;
    bool saved = file && fclose(file) == 0 && written;
    text_print(&report, "seed %" PRIu64 " (%s %s): ", seed, saved ? "saved as" : "cannot write",
               path.bytes);
    comparison_describe(comparison, &report);
    dprintf(STDOUT_FILENO, "%s", report.bytes);
    text_free(&path);
    text_free(&report);
}

static void try_seed(const Campaign *campaign, uint64_t seed, Tally *tally) {
    Text source = {0};
    generate_program(seed, &source);
    Comparison comparison = compare_in_turn(&source, seed);
    const Outcome *expected = &comparison.outcomes[MODE_INTERPRET];
    tally->ended_in_error += expected->status == 1;
    tally->printed_bytes += expected->output.length;
    for (Mode mode = 0; mode < MODE_COUNT; mode++)
        tally->microseconds[mode] += (uint64_t)(comparison.outcomes[mode].seconds * 1e6);
    if (comparison.verdict == VERDICT_AGREE) {
        tally->passed++;
    } else {
        tally->failed++;
        report_failure(campaign, seed, &source, &comparison);
    }
    comparison_free(&comparison);
    text_free(&source);
}

static _Noreturn void work(const Campaign *campaign, Tally *tally) {
    for (uint64_t index; (index = tally->started++) < campaign->count;) {
        if (campaign->stop_early && tally->failed)
            break;
        if (isatty(STDERR_FILENO))
            dprintf(STDERR_FILENO, "%" PRIu64 " of %" PRIu64 "\r", index, campaign->count);
        try_seed(campaign, campaign->first + index, tally);
    }
    _exit(0);
}

static void summarize(const Tally *tally) {
    uint64_t count = tally->passed + tally->failed;
    printf("%" PRIu64 " programs: %" PRIu64 " passed, %" PRIu64 " failed. %" PRIu64
           " ended in an error, and they printed %" PRIu64 " kB.\nCPU seconds:",
           count, tally->passed, tally->failed, tally->ended_in_error, tally->printed_bytes / 1000);
    for (Mode mode = 0; mode < MODE_COUNT; mode++)
        printf("%s %s %.2f", mode ? "," : "", mode_name(mode),
               (double)tally->microseconds[mode] / 1e6);
    printf("\n");
}

bool run_campaign(const Campaign *campaign) {
    Tally *tally =
        mmap(NULL, sizeof *tally, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (tally == MAP_FAILED)
        out_of_memory();
    for (uint64_t job = 0; job < campaign->jobs; job++)
        if (fork() == 0)
            work(campaign, tally);
    while (wait(NULL) > 0)
        continue;
    summarize(tally);
    // A worker that died has left its seed in neither count.
    return tally->passed == campaign->count;
}

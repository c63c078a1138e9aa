// Compares the modes on a range of seeds.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t first, count;
    uint64_t jobs;
    const char *folder; // for the failing programs
    bool stop_early;    // at the first failure
} Campaign;

// Prints each failure and then a summary. Returns whether all seeds passed.
bool run_campaign(const Campaign *campaign);

// Runs one program in the interpreter and in compiled modes, and compares what they do. Call
// jit_start first.
#pragma once

#include "tests/differential/child.h"

#include <stdint.h>

typedef enum {
    MODE_INTERPRET,
    MODE_O0,
    MODE_O2,
    MODE_O1,
    MODE_O3,
    MODE_O0_DEBUG,
    MODE_O2_DEBUG,
    // With tiny regions, few registers and guards that fail at random, so that a small program
    // takes the paths of a large one.
    MODE_O0_SHRUNKEN,
    MODE_O2_SHRUNKEN,
    MODE_COUNT,
} Mode;

const char *mode_name(Mode mode);

typedef enum {
    VERDICT_AGREE,
    VERDICT_INVALID,    // the program does not parse
    VERDICT_UNFINISHED, // the interpreter gave no answer to compare with
    VERDICT_CRASH,
    VERDICT_HANG,
    VERDICT_OUTPUT,
    VERDICT_STATUS,
    VERDICT_DIAGNOSTIC,
    VERDICT_RETENTION, // it keeps alive what the interpreter lets go
} Verdict;

typedef struct {
    uint64_t seed; // of the shrunken limits
    Verdict verdict;
    Mode mode; // the last that was run, and so the one at fault
    Outcome outcomes[MODE_COUNT];
} Comparison;

// Parses the program and runs the interpreter, which gets so many seconds.
Comparison compare_start(const Text *source, uint64_t seed, double seconds);

// Unless the verdict is already in, runs a compiled mode against the interpreter.
void compare_mode(Comparison *comparison, const Text *source, Mode mode);

Comparison compare_all(const Text *source, uint64_t seed);

// Runs just the two compiled modes whose turn it is at this seed.
Comparison compare_in_turn(const Text *source, uint64_t seed);

// Appends a few lines on what differed.
void comparison_describe(const Comparison *comparison, Text *text);
void comparison_free(Comparison *comparison);

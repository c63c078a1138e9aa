// Runs one program in the interpreter, at -O0 and at -O2, and compares what they do. Call
// jit_start first.
#pragma once

#include "tests/differential/child.h"

typedef enum {
    MODE_INTERPRET,
    MODE_O0,
    MODE_O2,
    MODE_COUNT,
} Mode;

extern const char *const mode_names[MODE_COUNT];

typedef enum {
    VERDICT_AGREE,
    VERDICT_INVALID,    // the program does not parse
    VERDICT_UNFINISHED, // the interpreter gave no answer to compare with
    VERDICT_CRASH,
    VERDICT_HANG,
    VERDICT_OUTPUT,
    VERDICT_STATUS,
    VERDICT_DIAGNOSTIC,
} Verdict;

typedef struct {
    Verdict verdict;
    Mode mode; // the last that was run, and so the one at fault
    Outcome outcomes[MODE_COUNT];
} Comparison;

// Parses the program and runs the interpreter, which gets so many seconds.
Comparison compare_start(const Text *source, double seconds);

// Unless the verdict is already in, runs a compiled mode against the interpreter.
void compare_mode(Comparison *comparison, const Text *source, Mode mode);

Comparison compare_all(const Text *source);

// Appends a few lines on what differed.
void comparison_describe(const Comparison *comparison, Text *text);
void comparison_free(Comparison *comparison);

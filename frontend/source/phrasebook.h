// How the analyses' warnings speak of a program in its own language's words. Unlike the dialect, it
// is no part of an executable.
#pragma once

#include "frontend/source/diagnostics.h"

// How many values one side of a stack comment may name. Prose leaves that in doubt.
typedef struct {
    uint32_t least, most;
} Tally;

typedef struct {
    Position position;
    Tally inputs, outputs;
    bool varies; // it says that the number of values does, and the tallies mean nothing
} StackComment;

typedef struct Phrasebook {
    const char *global_prefix;
    // Finds the comment that gives the effect of the label declared at a position.
    bool (*read_stack_comment)(const Sources *sources, Position label, StackComment *comment);
    // Each adds a note to the latest diagnostic.
    void (*note_run_into)(Diagnostics *diagnostics, const char *label);
    void (*note_make_local)(Diagnostics *diagnostics, const char *global, const char *label);
} Phrasebook;

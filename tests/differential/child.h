// Child processes whose time is limited and whose output is kept.
#pragma once

#include "support/text.h"

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    int status;        // negative for a signal
    bool unfinished;   // it used up its time, or wrote too much
    double seconds;    // of CPU time
    size_t most_alive; // the most bytes that any collection kept
    Text output, errors;
} Outcome;

typedef struct {
    pid_t id; // 0 in the child itself
    int output, errors;
    size_t *most_alive; // in memory that the two processes share
} Child;

// Forks. The child has no input, and its output and errors go to files in memory.
Child child_fork(void);

// Ends this process once it has used so much more CPU time.
void child_limit_time(double seconds);

Outcome child_wait(Child child);
void outcome_free(Outcome *outcome);

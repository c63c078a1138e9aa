// Runs a child to its end, while the scratch folder exists. The child gets a process group of its
// own, and the whole group is killed if a signal asks this process to end.
#pragma once

#include <stdbool.h>

// The paths of a child's standard streams. Without `errors`, they go where the output goes.
typedef struct {
    const char *input, *output, *errors;
} Streams;

typedef enum {
    OUTCOME_EXITED,      // code: its status
    OUTCOME_KILLED,      // code: the signal
    OUTCOME_NOT_STARTED, // code: an errno
    OUTCOME_INTERRUPTED, // this process ends once the scratch folder has been removed
} OutcomeKind;

typedef struct {
    OutcomeKind kind;
    int code;
} Outcome;

// Looks the program up in PATH. Both lists end in NULL.
Outcome run_program(char *const *arguments, char *const *environment, Streams streams);

// Calls a function, which must exit, in a copy of this process.
Outcome run_forked(void (*body)(const void *context), const void *context, Streams streams);

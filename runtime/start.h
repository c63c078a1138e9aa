// The start of a run.
#pragma once

#include "runtime/core/machine.h"

// Sets up the stacks and the heap, sets every global to null, and calls `body`. The collector
// scans the C stack from here down. `arguments` is what `args` gives.
void tp_run(const TpProgram *program, int argument_count, char **arguments, void (*body)(void));

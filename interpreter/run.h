#pragma once

#include "frontend/graph/program.h"

// Runs the program to its end and exits the process with its status. `arguments` is what `args`
// gives. With `trace`, each operation and the stack after it go to standard error.
_Noreturn void interpret(const Program *program, int argument_count, char **arguments, bool trace);

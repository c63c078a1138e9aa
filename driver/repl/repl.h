// The interactive prompt: `tpost` with no arguments.
#pragma once
#include "frontend/graph/language.h"

// Reads and runs entries until the input ends, and returns the exit status.
int repl_run(const Language *language);

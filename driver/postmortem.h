// The compiler's side of runtime/errors/explain.h.
#pragma once

#include "driver/options.h"
#include "runtime/errors/explain.h"

// Lets the programs that this command compiles or interprets find their way back to it.
void name_origin(Options *options);

// Reads a failed program's request from standard input, and writes notes to standard error.
bool command_postmortem(void);

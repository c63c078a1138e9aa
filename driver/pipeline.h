// The steps from a source file to its output, which the commands share. Each reports its failures.
#pragma once

#include "driver/options.h"

// Parses a file, and shows its diagnostics. The caller frees the program in any case.
bool load_program(const char *path, const Options *options, Program *program);

// Appends the output in the form that the options ask for, by default an executable.
bool compile_program(const Program *program, const Options *options, Text *output);

// Compiles to an executable with no name, which a run may find in the cache. Returns a descriptor
// for fexecve, or -1.
int compile_in_memory(const Program *program, const Options *options);

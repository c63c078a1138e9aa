// Compiles in a process that serves one program after another. That keeps a crash of the compiler
// away from the harness, and saves the page faults that a fresh process takes in LLVM.
#pragma once

#include "codegen/codegen.h"
#include "frontend/graph/program.h"
#include "tests/differential/child.h"

// Parses as every mode does. The program is to be freed in any case.
bool parse_source(const Text *source, Program *program);

// Gives the object file as the output, or else tells how the compiler died.
Outcome compile_source(const Text *source, CodegenOptions options, double seconds);

// The output of `--trace`.
#pragma once

#include "frontend/graph/program.h"

// Each writes a line to standard error, with the position, the source and the stack afterwards.
// An instruction is traced once it has run, and a block's exit just before it is taken.
void trace_instruction(const Program *program, uint32_t index);
void trace_exit(const Program *program, uint32_t block);

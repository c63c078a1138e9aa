// Where a value on the stack comes from, as far as its own block shows.
#pragma once

#include "frontend/graph/program.h"

// The instruction that pushes the value which lies `depth` below the top just before instruction
// `before`, whatever shuffles come between. NONE if the value is older than the block.
uint32_t producer_of(const Program *program, const Block *block, uint32_t before, uint32_t depth);

// NULL unless a constant pushes that value, and it is an immediate.
const TpValue *literal_at(const Program *program, const Block *block, uint32_t before,
                          uint32_t depth);

// Whether that value is the global's, or is computed from it in a few operations.
bool depends_on_global(const Program *program, const Block *block, uint32_t before, uint32_t depth,
                       uint32_t global);

// NULL unless the instruction is an operation.
const Operation *operation_at(const Program *program, uint32_t instruction);

// A list literal that is only indexed, as in `{ 31 28 31 } &month read get`, is a constant table.
// The list is made only to report a bad index.
#pragma once

#include "codegen/llvm/values.h"

// Whether a step is such a literal, or a `get` from one.
bool concerns_table(const Emitter *e, const Step *step);
Value lower_table_step(Emitter *e, const Step *step, const Operand *operands);

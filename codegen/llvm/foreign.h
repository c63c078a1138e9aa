// Direct calls of C functions.
#pragma once

#include "codegen/llvm/values.h"

// Checks the operands itself.
Value lower_foreign_call(Emitter *e, uint32_t index, const Operand *operands);

// Maps with computed keys, which are the runtime's hash tables.
#pragma once

#include "codegen/llvm/values.h"

bool works_on_maps(const Step *step, const Operand *operands);
Value lower_map_operation(Emitter *e, OpCode op, const Operand *operands);

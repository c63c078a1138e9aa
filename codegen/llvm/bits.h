// The bit operations, which work on 64-bit integers whatever their operands are.
#pragma once

#include "codegen/llvm/values.h"

bool is_bit_operation(const Step *step);
Value lower_bit_operation(Emitter *e, const Step *step, Operand a, Operand b, Fact result);

// The pure operations that give a number, and `parse`.
#pragma once

#include "codegen/llvm/values.h"

Value lower_arithmetic(Emitter *e, const Step *step, const Operand *operands, Fact result);

// Arithmetic on any numbers.
#pragma once

#include "codegen/llvm/values.h"

Value double_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result);

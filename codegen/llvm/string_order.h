// Comparing strings.
#pragma once

#include "codegen/llvm/values.h"

// `eq`, for operands that may both be strings.
LLVMValueRef equal_strings(Emitter *e, const Step *step, Operand a, Operand b);

// -1, 0 or 1, for two strings.
LLVMValueRef order_of_strings(Emitter *e, Operand a, Operand b);

// `startswith` and `endswith`.
LLVMValueRef lower_affix_test(Emitter *e, const Step *step, const Operand *operands);

// Arithmetic on whole numbers.
#pragma once

#include "codegen/llvm/values.h"

// May decline with NULL.
LLVMValueRef integer_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result);
LLVMValueRef integer_remainder(Emitter *e, LLVMValueRef a, LLVMValueRef b, Fact left, Fact right);
// Guards that an integer lies within the bounds of `wanted`, where `known` does not ensure it.
void guard_bounds(Emitter *e, LLVMValueRef integer, Fact known, Fact wanted);

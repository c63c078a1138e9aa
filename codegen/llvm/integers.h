// Arithmetic on whole numbers.
#pragma once

#include "codegen/llvm/values.h"

// As an index. What is too large, or no number, gives INT64_MIN.
LLVMValueRef truncated(Emitter *e, Operand number);
// A number as an i64, if it is sure to be one; otherwise NULL. It may be far past 2^53.
LLVMValueRef exact_integer(Emitter *e, Operand operand);
// May decline with NULL.
LLVMValueRef integer_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result);
LLVMValueRef integer_remainder(Emitter *e, LLVMValueRef a, LLVMValueRef b, Fact left, Fact right);
// Guards that an integer lies within the bounds of `wanted`, where `known` does not ensure it.
void guard_bounds(Emitter *e, LLVMValueRef integer, Fact known, Fact wanted);

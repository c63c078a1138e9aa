// Order and equality.
#pragma once

#include "codegen/llvm/values.h"

LLVMValueRef lower_order(Emitter *e, OpCode op, Operand a, Operand b);
LLVMValueRef lower_equality(Emitter *e, const Step *step, Operand a, Operand b);

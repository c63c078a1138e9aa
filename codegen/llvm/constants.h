// The program's literals.
#pragma once

#include "codegen/llvm/values.h"

Value lower_constant(Emitter *e, const Constant *constant, uint32_t group);

// Boxed. For a list, this is the original that each use copies.
LLVMValueRef static_value(Emitter *e, const Constant *constant);

// Strings: literals, and the operations whose usual case is inline.
#pragma once

#include "codegen/llvm/values.h"

// Boxed, as a constant. The key is as in flow/symbols.h.
LLVMValueRef string_constant(Emitter *e, uint32_t key);

// Adds the form of a character to a literal that has one.
Value string_literal(Emitter *e, const Constant *string, LLVMValueRef boxed);

bool works_on_strings(const Emitter *e, const Step *step, const Operand *operands);
Value lower_string_operation(Emitter *e, const Step *step, const Operand *operands);

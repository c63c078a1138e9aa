// `concat`, which reuses its left operand where nothing else can see that.
#pragma once

#include "codegen/llvm/values.h"

LLVMValueRef lower_concat(Emitter *e, const Step *step, const Operand *operands);

// For a value that Step.is_shared marks.
void finish_growing(Emitter *e, Operand value);

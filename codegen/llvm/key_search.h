// Finding a computed key among a few literal ones, without a call or a branch on the outcome.
#pragma once

#include "codegen/llvm/values.h"

// The strings are keys of flow/symbols.h. The index of the one that equals the key, or -1, as an
// i32. Control goes to `otherwise` with a key that takes more work. Gives NULL, having done
// nothing, if the strings do not suit.
LLVMValueRef search_literals(Emitter *e, Operand key, const Constant *const *strings,
                             uint32_t count, LLVMBasicBlockRef otherwise);

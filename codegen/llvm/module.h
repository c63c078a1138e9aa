// Lowers the regions of one module.
#pragma once

#include "codegen/llvm/emitter.h"

// The first module also gets `main` and the program's tables, so it must come last.
LLVMModuleRef lower_module(Unit *unit, uint32_t index, LLVMContextRef context,
                           const Target *target);

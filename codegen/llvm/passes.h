// LLVM's optimization passes.
#pragma once

#include "codegen/regions/regions.h"

#include <llvm-c/TargetMachine.h>

// Limits what run_passes does to one function.
void set_effort(LLVMValueRef function, Effort effort);

void run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine, int level);

// LLVM's optimization passes.
#pragma once

#include <llvm-c/TargetMachine.h>

void run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine, int level);

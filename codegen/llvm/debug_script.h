// Has gdb load packaging/gdb_script.py along with the executable.
#pragma once

#include <llvm-c/Core.h>

void attach_gdb_script(LLVMModuleRef module);

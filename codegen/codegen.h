// The compiler: from the block graph to LLVM IR or machine code.
#pragma once

#include "codegen/llvm/options.h"
#include "frontend/graph/program.h"

// On failure, returns false with a message in output->error.
bool codegen_compile(const Program *program, const CodegenOptions *options, CodegenOutput *output);
void codegen_output_free(CodegenOutput *output);

// The version of LLVM in use, such as "19.1.7".
const char *codegen_llvm_version(void);

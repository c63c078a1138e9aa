// From the analysed program, through LLVM, to the requested output.
#pragma once

#include "codegen/facts/analyse.h"
#include "codegen/llvm/options.h"

bool backend_compile(Analysis *analysis, const CodegenOptions *options, CodegenOutput *output);

// From the analysed program, through LLVM, to the requested output.
#pragma once

#include "codegen/analysis/analyse.h"
#include "codegen/codegen.h"

bool backend_compile(Analysis *analysis, const CodegenOptions *options, CodegenOutput *output);

// All that decides which executable a run would compile.
#pragma once

#include "codegen/llvm/options.h"
#include "frontend/graph/program.h"

// The key holds these things themselves, not a digest, so equal keys mean equal programs. Returns
// false if one of them cannot be known. The caller frees the key in any case.
bool make_cache_key(const Program *program, const CodegenOptions *options, Text *key);

// Lowers one region to one function.
#pragma once

#include "codegen/llvm/emitter.h"

void lower_region(Emitter *e, Version *version, uint32_t index);

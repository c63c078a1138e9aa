// Lowers one step of a node, with the checks of its operands.
#pragma once

#include "codegen/llvm/emitter.h"

// False if the step never completes.
bool lower_step(Emitter *e, uint32_t index);

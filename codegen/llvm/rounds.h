// The rounds of a loop of one node that has reductions; see facts/reductions.h.
#pragma once

#include "codegen/llvm/values.h"

// Does what comes before the first round, and has the node's edge to itself lead past that.
void begin_rounds(Emitter *e);
bool is_guarded_ahead(const Emitter *e, uint32_t value);
// Before the node's exit.
void carry_extremes(Emitter *e);

// Where compiled code collects garbage.
//
// An allocation can only collect conservatively: registers and the C stack may hold pointers, and
// stale ones too, as may the global of a variable that is in a register. One stale pointer keeps
// the whole of a linked queue alive. So a loop or a subroutine that allocates asks at its start
// whether a collection is due, and there says exactly what is live.
#pragma once

#include "codegen/llvm/values.h"

// At the start of a node.
void poll_collector(Emitter *e);

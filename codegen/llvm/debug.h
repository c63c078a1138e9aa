// Debug information. Without -g, these do nothing.
#pragma once

#include "codegen/llvm/emitter.h"

void debug_begin_module(Emitter *e);
void debug_begin_function(Emitter *e, const char *name, Position position);
void debug_locate(Emitter *e, Position position);
void debug_order_nodes(Emitter *e, Indices nodes); // in place
void debug_begin_node(Emitter *e, Position position);
void debug_pause(Emitter *e); // lowers OP_PAUSE
void debug_end_module(Emitter *e, bool has_globals);

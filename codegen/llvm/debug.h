// Debug information. Without -g, these do nothing.
#pragma once

#include "codegen/llvm/emitter.h"

void debug_begin_module(Emitter *e);
void debug_begin_function(Emitter *e, const char *name, Position position);
void debug_locate(Emitter *e, Position position);
void debug_end_module(Emitter *e);

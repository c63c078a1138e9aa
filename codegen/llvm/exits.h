// How a node ends: a branch, a switch, a call, a return, or the end of the program.
#pragma once

#include "codegen/llvm/emitter.h"

void lower_exit(Emitter *e);
void pop_return_site(Emitter *e);

// `main`, and the tables that tell the runtime about the program.
#pragma once

#include "codegen/llvm/emitter.h"

void define_program(Emitter *e);

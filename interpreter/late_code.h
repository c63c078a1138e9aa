// Code that comes at run time is appended to the program, and interpreted.
#pragma once

#include "frontend/graph/language.h"
#include "interpreter/interpreter.h"

// Lets OP_COMPILE extend this interpreter's program.
void late_code_attach(Interpreter *interpreter);

// Compiled code calls this before each OP_COMPILE. The first time, it parses the executable's own
// sources again, which gives the interpreter the same labels and globals.
void late_code_prepare(const Language *language);

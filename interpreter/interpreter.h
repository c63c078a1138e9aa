// Runs the block graph as bytecode, on the same runtime as compiled code.
#pragma once

#include "frontend/graph/program.h"
#include "interpreter/bytecode.h"

// For a program that grows between runs. The interpreter must stay at one address.
typedef struct {
    Bytecode bytecode;
    TpProgram description; // for tp_run
} Interpreter;

void interpreter_create(Interpreter *interpreter, const Program *program, bool trace);

// Translates what the program has gained. Globals keep their values.
void interpreter_update(Interpreter *interpreter);

// Within tp_run, runs from the program's entry on the stacks of tp_machine. Returns true at the
// end of the source, and false after `exit`.
bool interpreter_run(Interpreter *interpreter);

void interpreter_free(Interpreter *interpreter);

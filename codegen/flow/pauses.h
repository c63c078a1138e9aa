// Prepares a program for a debugger. Each line starts with OP_PAUSE, which the analyses take to
// read and change the whole stack and every global. So wherever a debugger stops, all of them are
// in memory as ordinary values, and nothing is assumed of them afterwards.
#pragma once

#include "codegen/flow/flow.h"

// The result has blocks and instructions of its own, and borrows all else.
Program *program_with_pauses(const Program *program);
void free_program_with_pauses(Program *program);

// A line then has one piece of code, in one function, so a breakpoint cannot miss a copy of it.
Limits limits_for_pauses(void);

// The graph as text, for traces and dumps.
#pragma once

#include "frontend/graph/program.h"

void instruction_describe(const Program *program, Instruction instruction, Text *text);

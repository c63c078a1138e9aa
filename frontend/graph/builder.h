// Appends instructions and blocks to a program, in source order. The last block is the open one.
#pragma once

#include "frontend/graph/program.h"

// Opens the first block of a program or an entry.
void blocks_start(Program *program);

void blocks_emit(Program *program, InstructionKind kind, uint32_t operand, Position position);

// Puts a label at the next instruction.
void blocks_place_label(Program *program, uint32_t label);

// Closes the open block, and opens the one after it. The exit's `next` is filled in.
void blocks_leave(Program *program, Exit exit);

// Closes the last block, which stops at the end of the source.
void blocks_finish(Program *program, Position end);

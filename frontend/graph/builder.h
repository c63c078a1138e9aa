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

// Each of these adds to the program, and returns the index. A label must then be placed.
uint32_t blocks_add_label(Program *program, const char *name, TpLabelRole role, Position position);
uint32_t blocks_add_global(Program *program, const char *name, size_t length, bool is_hidden);

void blocks_apply(Program *program, OpCode op, Position position);

// Pushes a number or a small value. A label or a global is noted as being a value.
void blocks_push(Program *program, TpValue immediate, Position position);
void blocks_push_string(Program *program, const char *bytes, size_t length, Position position);
void blocks_push_empty_list(Program *program, Position position);
void blocks_push_integer(Program *program, TpTypes type, uint64_t bits, Position position);

// Pops a value, and pushes whether it is of one of the types.
void blocks_test_type(Program *program, TpTypes types, Position position);

// With NONE for the label, these pop it.
void blocks_jump(Program *program, uint32_t label, Position position);
void blocks_jump_if(Program *program, uint32_t label, Position position);
void blocks_call(Program *program, uint32_t label, Position position);

void blocks_jump_rarely_if(Program *program, uint32_t label, Position position);
void blocks_return(Program *program, Position position);

// Pops a string, has the language's parse_late make a subroutine of it, and pushes its label.
void blocks_compile(Program *program, const struct Language *language, uint32_t variant,
                    Position position);

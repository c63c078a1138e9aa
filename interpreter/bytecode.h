// Register-style bytecode. An operand is a place: a slot of the stack, counted from its top, or a
// cell of the file, which holds the globals from index 0 up and the constants below them.
//
// Code comes in segments, which are blocks or parts of long ones. The top of the stack stays where
// it is until a segment's last instruction, and the slots above it serve as temporaries.
#pragma once

#include "frontend/graph/program.h"
#include "interpreter/constants.h"
#include "runtime/foreign/ccall.h"

typedef enum {
#define OPCODE(id, ...) CODE_##id,
#include "interpreter/opcodes.def"
    CODE_STOP, // argument: whether this is the end of the source
} Opcode;

enum {
    MAX_PLACES = 4,
    // The operands that are no places.
    ARGUMENT = 3,
    TAKEN = 2,     // where a transfer goes, in bytes from the instruction
    OTHERWISE = 3, // where it goes if its condition is false, or returns to
};

typedef struct {
    const void *handler;
    int32_t operands[MAX_PLACES];
    // At the end of a segment, how far the top of the stack moves. Elsewhere, how many slots above
    // the top may hold live values.
    int32_t height;
    uint16_t operation; // the row that checks the inputs and computes what the handler cannot
    uint8_t opcode;
    uint8_t on_stack; // a bit for each place
} Code;

// Shuffles leave no code to fail on an empty stack. The next instruction fails in their stead, and
// this range of the program's instructions, from the start of its segment, tells which to blame.
typedef struct {
    uint32_t first, end;
} Origin;

// The copies of one handler, by Code.on_stack.
typedef const void *Handlers[1 << MAX_PLACES];

typedef struct {
    const Program *program;
    bool trace;

    // These three run in parallel: an instruction's index is its site.
    VECTOR(Code) code;
    VECTOR(TpSite) sites;
    VECTOR(Origin) origins;
    uint32_t linked_count;
    const Handlers *handlers; // by opcode; NULL until the first run
    uint32_t threaded_count;  // of the instructions that have their handler

    Indices block_starts;
    Indices label_starts;
    Constants constants;
    VECTOR(TpForeignFunction *) foreign_functions; // each prepared when it is first called
} Bytecode;

// Instruction 0 is never run. Its site stands for tokens that have no instruction of their own.
enum {
    SPARE_SITE = 0
};

static inline bool ends_segment(Opcode opcode) {
    return opcode >= CODE_ADVANCE;
}

static inline bool is_transfer(Opcode opcode) {
    return opcode >= CODE_JUMP && opcode != CODE_STOP;
}

// Translates the blocks that the program has gained since the last call.
void bytecode_translate(Bytecode *bytecode);

// Resolves the targets of the transfers from `first` on, which until now are blocks, or NONE for
// the following instruction.
void bytecode_link(Bytecode *bytecode, uint32_t first);

// Gives the new instructions their handlers, once those are known.
void bytecode_thread(Bytecode *bytecode);

// Runs from a block, on the stacks of tp_machine, to the end of the source (true) or an `exit`.
bool bytecode_execute(Bytecode *bytecode, uint32_t block);

// Makes the running code call tp_error_handler at its next transfer. Safe in a signal handler.
void bytecode_interrupt(void);

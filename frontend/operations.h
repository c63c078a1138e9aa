// What every stage knows about an operation, from its row in operations.def.
#pragma once

#include "runtime/value.h"

#include <stddef.h>

typedef enum {
#define OP(id, ...) OP_##id,
#include "frontend/operations.def"
#undef OP
    OPERATION_COUNT,
} OpCode;

#define FIRST_LIBRARY_OPERATION OP_ROT

typedef enum {
    PURITY_PURE,    // depends on its operands alone, and neither allocates nor fails
    PURITY_QUIET,   // may allocate, fail or look into a container, but can be repeated unnoticed
    PURITY_ACTS,    // changes a container or deals with the outside world
    PURITY_STACK,   // also works on the stack in tp_machine, below its own operands
    PURITY_SHUFFLE, // only rearranges its operands
    PURITY_CONTROL, // becomes the exit of a block
    PURITY_SOURCE,  // is replaced by the parser
} Purity;

enum {
    MAX_OPERANDS = 3
};

typedef struct {
    const char *name;
    const char *operands, *results; // in the letters of operations.def
    uint8_t operand_count, result_count;
    Purity purity;
    const char *function; // its name, or "NO_FUNCTION"
    const char *help;
} Operation;

extern const Operation operations[OPERATION_COUNT];

// OPERATION_COUNT if no operation has that name.
OpCode operation_named(const char *name, size_t length);

// The types that one letter of a row stands for.
TpTypes types_of_letter(char letter);

// `get`, `set` and `del` check their own operands, since the container decides what a key may be.
static inline bool is_keyed_access(OpCode op) {
    return op == OP_GET || op == OP_SET || op == OP_DEL;
}

// What every stage knows about an operation: its row in operations.def, or in the table of a
// language's own operations.
#pragma once

#include "runtime/core/value.h"

// A language's own operations are numbered from OPERATION_COUNT on.
typedef uint32_t OpCode;

enum {
#define OP(id, ...) OP_##id,
#define SHUFFLE OP
#include "frontend/graph/operations.def"
    OPERATION_COUNT,
};

typedef enum {
    PURITY_PURE,    // depends on its operands alone, and neither allocates nor fails
    PURITY_QUIET,   // may allocate, fail or look into a container, but can be repeated unnoticed
    PURITY_OUTSIDE, // deals with the outside world, but neither changes nor keeps its operands
    PURITY_ACTS,    // may also change a container, or keep it for later
    PURITY_STACK,   // also works on the stack in tp_machine, below its own operands
    PURITY_ENDS,    // never returns
    PURITY_SHUFFLE, // only rearranges its operands
    PURITY_CONTROL, // becomes the exit of a block
} Purity;

enum {
    MAX_OPERANDS = 3
};

typedef struct {
    const char *name;
    const char *symbol; // of the function
    void (*function)(void);
    const char *order;   // of a shuffle's results
    const char *library; // a linker flag that the function needs, or NULL
    Purity purity;
    TpTypes result, operands[MAX_OPERANDS];
    uint8_t operand_count, result_count;
} Operation;

// The initializer of a row that has a function. With no operands or no result, write 0.
#define OPERATION_ROW(...) OPERATION_ROW_WITH(NULL, __VA_ARGS__)
#define OPERATION_ROW_WITH(flag, text, kind, callee, gives, ...)                                   \
    {.name = (text),                                                                               \
     .symbol = #callee,                                                                            \
     .function = (void (*)(void))(callee),                                                         \
     .library = (flag),                                                                            \
     .purity = PURITY_##kind,                                                                      \
     .result = (gives),                                                                            \
     .operands = {__VA_ARGS__},                                                                    \
     .operand_count = COUNT_OPERANDS(__VA_ARGS__, 0, 0, 0),                                        \
     .result_count = (gives) != 0}
#define COUNT_OPERANDS(a, b, c, ...) (((a) != 0) + ((b) != 0) + ((c) != 0))

extern const Operation operations[OPERATION_COUNT];

// Whether running it twice would be noticed.
static inline bool has_effect(const Operation *operation) {
    return operation->purity >= PURITY_OUTSIDE && operation->purity <= PURITY_ENDS;
}

// `get`, `set` and `del` check their own operands, since the container decides what a key may be.
static inline bool is_keyed_access(OpCode op) {
    return op == OP_GET || op == OP_SET || op == OP_DEL;
}

static inline bool is_machine_operation(OpCode op) {
    return op >= OP_IADD && op < OPERATION_COUNT;
}

// A node on its way to SSA form, with a stack of value numbers.
#pragma once

#include "codegen/flow/flow.h"

// A list or map that this node creates. It is not made until a step needs it or it leaves the
// node, so one that is only filled and read is never allocated.
typedef struct {
    StepKind kind; // STEP_MAKE_LIST or STEP_MAKE_MAP
    Origin origin;
    uint32_t operands[MAX_STEP_OPERANDS];
    uint32_t count;
    uint32_t literal; // the constant that it is still a copy of, or NONE
    uint32_t value;   // once it is made, and until then NONE
} Fresh;

// From here on, a value number stands for a fresh container.
enum {
    FIRST_FRESH = 1 << 30
};

typedef struct {
    Flow *flow;
    Node *node;
    bool optimizes;
    Indices stack; // the values in registers
    VECTOR(Fresh) fresh;
    Origin origin;
    uint32_t action;
} Builder;

// The step behind a value number. A fresh container is made now.
uint32_t made(Builder *builder, uint32_t value);

uint32_t add_step(Builder *builder, StepKind kind, uint32_t detail, const uint32_t *operands,
                  uint32_t count);
void push_value(Builder *builder, StepKind kind, uint32_t detail);
void push_constant(Builder *builder, uint32_t index);
void insert_deepest(Builder *builder, StepKind kind, uint32_t detail);

// Gets the top values into registers, and returns the deepest of them.
uint32_t *top_values(Builder *builder, uint32_t count);

// Moves the deepest values to memory.
void store_deepest(Builder *builder, StepKind kind, uint32_t count);
void keep_in_registers(Builder *builder, uint32_t count);

// Checks that the stack has so many values.
void check_present(Builder *builder, uint32_t count);

// The stack as words see it. An operand is an item with all the selectors above it.
//
// A member selector is a record of the item that it has merged into, or null, and its name.
#pragma once

#include "runtime/yodascript/places.h"

// Valid until the next word begins.
typedef struct {
    TpValue root;
    uint32_t first, count; // its selectors; see ys_selector
} YsOperand;

// How many items lie below the current private stack.
extern size_t ys_floor_height;

static inline TpValue *ys_stack_floor(void) {
    return tp_machine.stack_base + ys_floor_height;
}

static inline size_t ys_stack_height(void) {
    return (size_t)(tp_machine.stack_top - ys_stack_floor());
}

// Forgets the operands of the word before.
void ys_begin_word(void);

void ys_push(TpValue item);
TpValue ys_pop(void);

// The number of items in the top operand.
size_t ys_operand_size(void);

YsOperand ys_take(void);

// An index selector, or the name of a member.
TpValue ys_selector(YsOperand operand, uint32_t index);

static inline bool ys_is_place(YsOperand operand) {
    return tp_is_small(operand.root, YS_REFERENCE);
}

// Where the operand leads. A reference that an element or a member holds is not followed.
YsPlace ys_locate(YsOperand operand, YsIntent intent);

// The three ways to use an operand. What is fetched or kept may be stored; what is read must be
// shared first.
TpValue ys_read(YsOperand operand);
TpValue ys_fetch(YsOperand operand);
TpValue ys_keep(YsOperand operand);

// Takes an operand and reads it, which must give one of the types.
TpValue ys_take_as(TpTypes types);

// Takes an operand that must be a bare reference, and gives its name.
uint32_t ys_take_name(void);

void ys_select_index(void);
void ys_select_computed(void);
void ys_select_literal(TpValue name);

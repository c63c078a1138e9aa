// The stack, and the items on it.
#pragma once

#include "frontend/yodascript/specialiser/emit.h"

// An item and the selectors above it, in Specialiser.parts.
typedef struct {
    uint32_t first, count;
} Operand;

static inline uint32_t stack_height(const Specialiser *s) {
    return s->stack.count - s->floor;
}

// Whether the stack's height is known. That of a region or a handler goes on out of sight.
static inline bool sees_whole_stack(const Specialiser *s) {
    return (!s->is_region && !s->handlers) || s->private_stacks;
}

static inline Item value_item(Value value) {
    return (Item){ITEM_VALUE, .value = value};
}

void push_item(Specialiser *s, Item item);
void stack_value(Specialiser *s, Value value);
Item pop_item(Specialiser *s);

// A value as an item that may wait, as in a list that is being written.
Item waiting_item(Specialiser *s, Value value, uint32_t loan_site);

// Moves so many items from the top of the stack into the parts of a new item.
Item gather_parts(Specialiser *s, ItemKind kind, uint32_t count);

static inline Item part_of(const Specialiser *s, Item item, uint32_t index) {
    return s->parts.items[item.first + index];
}

// How many Items the top stack item or operand has; 0 if there is none.
uint32_t top_item_size(const Specialiser *s);
uint32_t top_operand_size(const Specialiser *s);

Operand take_operand(Specialiser *s);

static inline Item operand_part(const Specialiser *s, Operand operand, uint32_t index) {
    return s->parts.items[operand.first + index];
}

static inline bool is_place(const Specialiser *s, Operand operand) {
    return operand_part(s, operand, 0).kind == ITEM_REFERENCE;
}

static inline bool is_lone(const Specialiser *s, Operand operand, ItemKind kind) {
    return operand.count == 1 && operand_part(s, operand, 0).kind == kind;
}

// Builds what an item stands for. A reference or a selector is no value, and makes it give up.
Value materialise(Specialiser *s, Item item);

// The number of a range at an index.
Value range_element(Specialiser *s, Item range, Value index);

// Returns what close_stack needs, which drops all that is on the private stack.
uint32_t open_stack(Specialiser *s);
void close_stack(Specialiser *s, uint32_t outer_floor);

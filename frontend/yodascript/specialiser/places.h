// Reading operands, and writing to them. No variable or container ever holds a reference here, so
// to fetch an operand is to read it.
#pragma once

#include "frontend/yodascript/specialiser/items.h"

Value read_operand(Specialiser *s, Operand operand);

// These take the top operand first.
Value read_top(Specialiser *s);
Value read_top_as(Specialiser *s, TpTypes kinds);
Value read_truth(Specialiser *s);

// A lone item is left as it is, and anything else is read.
Item keep_operand(Specialiser *s, Operand operand, uint32_t loan_site);

// All of an operand but its last selector.
static inline Operand holder_of(Operand operand) {
    return (Operand){operand.first, operand.count - 1};
}

// The variable of a place.
uint32_t root_variable(Specialiser *s, Operand place);

void assign_place(Specialiser *s, Operand place, Value value);

// What `+=` starts from: null if the variable or the member is missing.
Value read_or_null(Specialiser *s, Operand place);

// A boolean.
Value place_exists(Specialiser *s, Operand operand);

// Removes an element or a member.
void delete_part(Specialiser *s, Operand place);

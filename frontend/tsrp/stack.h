// The current stack: its pending values, and the list beneath them.
#pragma once

#include "frontend/tsrp/paths.h"

void push(Translator *t, Value value);

// Fails if the stack is empty.
Value pop(Translator *t);
Value pop_expecting(Translator *t, TpTypes types);

// The number of values pending on a level, of which 0 is the lowest; and on the current one.
uint32_t level_height(const State *state, uint32_t level);
uint32_t pending_count(const Translator *t);

// The depth counts from 0 at the top, and must be that of a pending value.
Value *pending_at(Translator *t, uint32_t depth);
Value remove_pending(Translator *t, uint32_t depth);
void insert_pending(Translator *t, uint32_t depth, Value value);

// Moves all but the top few of a level's pending values to its list.
void flush_level(Translator *t, uint32_t level, uint32_t remaining);
void flush(Translator *t);

// Fails if a stack's list has grown past the limit.
void check_height(Translator *t, Value list);

// Comes before any use of an array, which may be one of the stacks.
void flush_entered(Translator *t);
bool is_on_entered_stack(Translator *t);

// Makes the top level the lowest, and leaves it to the run to find the way back.
void forget_levels(Translator *t);

// The types that may lie beneath the pending values.
TpTypes types_beneath(Translator *t);

// In a subroutine, asks callers to hand over one more value, if they can. The state is then dead.
bool ask_for_input(Translator *t);

// Notes that a subroutine needs the list of its callers' stack.
void use_stack(Translator *t);

// The list beneath the pending values.
Value stack_list(Translator *t);

// Goes on if the stack holds a value, which is then pending, and gives the path where it is empty.
Path only_if_not_empty(Translator *t);

void push_depth(Translator *t);
void open_stack(Translator *t);
void enter_stack(Translator *t);

// Gives the path where there was no stack to return to.
Path leave_stack(Translator *t, bool pushes_it);

// A kind for the arrays that the present word makes.
Kind new_array_kind(Translator *t);

// An array of these values.
Value make_array(Translator *t, Kind kind, const Value *items, uint32_t count);

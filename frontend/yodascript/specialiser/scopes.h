// Scopes and variables. Each branch and each round of a loop has a scope of its own, so which
// variables exist never depends on the path that was taken.
#pragma once

#include "frontend/yodascript/specialiser/emit.h"

// How a running lambda may write to a variable outside it.
enum {
    WRITE_WHOLE = 1 << 0,
    WRITE_HOLDER = 1 << 1, // it replaces a container in the variable, where a `$self` may point
};

// Returns what close_scope needs.
uint32_t open_scope(Specialiser *s);
void close_scope(Specialiser *s, uint32_t outer);

// What a name means here, with neither a variable nor an alias if nothing. In a region, a variable
// that is not its own is guessed to exist if it `is_needed`, or if the code around mentions it.
Binding meaning_of(Specialiser *s, uint32_t name, bool is_needed);

// What it meant when there were only so many bindings.
Binding earlier_meaning(Specialiser *s, uint32_t name, uint32_t bindings);

static inline bool is_bound(Binding binding) {
    return binding.variable != NONE || binding.alias != NONE;
}

// The variable at the end of the name's chain. If there is none, it fails or gives up, and
// makes one to go on with.
uint32_t variable_named(Specialiser *s, uint32_t name);

uint32_t make_variable(Specialiser *s, uint32_t name, uint32_t site);
void make_tie(Specialiser *s, uint32_t name, uint32_t variable);
void make_alias(Specialiser *s, uint32_t name, uint32_t other);
void delete_variable(Specialiser *s, uint32_t name);

Value variable_value(Specialiser *s, uint32_t index);

// Makes a value fit for the variable of this site, and that variable's type fit for the value.
Value prepare_for(Specialiser *s, uint32_t site, Value value);
void write_variable(Specialiser *s, uint32_t variable, Value value);

void note_write(Specialiser *s, uint32_t index, uint32_t how);
uint32_t writes_of(Specialiser *s, const Activation *call, uint32_t variable);

// Learns whether a variable whose life ends here may borrow.
void end_life(Specialiser *s, uint32_t index);

// Names, scopes and variables, by shallow binding: each name knows its innermost variable, and each
// variable the one that it shadows.
#pragma once

#include "runtime/core/machine.h"
#include "runtime/yodascript/values.h"

typedef struct {
    TpValue value;
    // A variable that is tied to another has no value. It stands for that one, or with a path, a
    // list of selectors, for a part of it.
    TpValue path;
    uint32_t tie;
    uint32_t name, shadowed, scope;
    uint32_t older; // the variable made before it, or the next free one
    bool is_deleted;
} YsVariable;

// A reference in the source holds the front end's number for its name. This gives the names from
// `first` on, each with a LF after it. Names that are known already are skipped.
void ys_declare_names(TpValue first, TpValue text);

uint32_t ys_intern(TpValue text);
uint32_t ys_name_of(TpValue reference);
TpValue ys_reference_to(uint32_t name);
TpValue ys_name_text(uint32_t name);

// The macro that `define` has given a word, or null.
TpValue *ys_definition(uint32_t name);

// Variables are known by number. The pointer lasts until the next one is made.
YsVariable *ys_variable(uint32_t variable);

// The innermost variable of that name, or TP_NONE.
uint32_t ys_lookup(uint32_t name);

// Makes a variable in the innermost scope, in place of any of that name there.
uint32_t ys_bind(uint32_t name, TpValue value);

// Makes a variable outside all scopes, and gives a reference to it.
TpValue ys_bind_anonymous(TpValue value);
bool ys_is_anonymous(TpValue reference);

void ys_unbind(uint32_t variable);
void ys_unbind_all(void);

// The latest variable of the open scopes, from which `older` leads to the others.
uint32_t ys_newest_variable(void);

uint32_t ys_scope_depth(void);
void ys_open_scope(void);
void ys_close_scopes(uint32_t depth);

// A path through more references than this must be a cycle.
uint32_t ys_longest_chain(void);

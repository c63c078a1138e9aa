// The abstract run of each word. Words run code and code runs words, so they are declared together.
#pragma once

#include "frontend/yodascript/specialiser/items.h"

// terms.c. `reader` is what Specialiser.reader will be after the last term.
void run_terms(Specialiser *s, Terms terms, uint32_t context, NextReader reader);
void run_code(Specialiser *s, uint32_t code, NextReader reader);

// The one macro that a value can be. NONE if it has given up or failed.
uint32_t only_macro(Specialiser *s, Value value);

// control.c
void specialise_control(Specialiser *s, YsWord word);
void specialise_elseif(Specialiser *s, bool has_lower);

// Runs whichever macro the value is, each in a scope of its own.
void run_macro(Specialiser *s, Value macro, NextReader reader);

// Runs a macro on a private stack, and gives the truth that it leaves; or gives another's truth.
Value run_test(Specialiser *s, Value test);

// loops.c
void specialise_while(Specialiser *s);
void specialise_repeat(Specialiser *s);
void specialise_foreach(Specialiser *s);

// calls.c
void specialise_lambda(Specialiser *s);
void call_lambda(Specialiser *s, uint32_t signature, Operand callee, const Value *holder);
void specialise_return(Specialiser *s, uint32_t most_results);

// containers.c
void specialise_list(Specialiser *s, const Term *literal);
void specialise_object(Specialiser *s);

// Each of these says whether the word is one of its own.
bool specialise_container_word(Specialiser *s, YsWord word);
bool specialise_stack_word(Specialiser *s, YsWord word);
bool specialise_place_word(Specialiser *s, YsWord word);

// The checks that keep guesses true: guards in the fast version, and in the general one the tests
// on the way into an island and before a store.
#pragma once

#include "codegen/llvm/values.h"

// Notes the state that the guards from here on go back to.
void begin_guards(Emitter *e);

// Runs the current node again in the general version, unless the condition holds.
void guard(Emitter *e, LLVMValueRef condition);

// At the start of a node: goes over to the fast version, if it starts there and the values fit.
void try_fast_version(Emitter *e);

// Before a step: breaks the guesses that what it stores would contradict.
void check_stores(Emitter *e, const Step *step, const Operand *operands);

LLVMValueRef is_intact(Emitter *e, uint64_t bits);

// Whether the current node is expected to run often, in this version.
bool is_usual_code(const Emitter *e);

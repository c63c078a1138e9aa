// Where control divides, and the values that are kept meanwhile.
#pragma once

#include "frontend/tsrp/emit.h"

State state_copy(Translator *t, const State *state);
void state_free(State *state);

// Replaces the present state, and takes over the new one.
void become(Translator *t, State state);

// Pops a bool from the graph's stack. The path is that where it is true, and the state goes on
// where it is false.
Path branch_off(Translator *t);

// Each goes on where the condition holds, and gives the path where it does not.
Path only_if(Translator *t, Value condition);
Path only_if_type(Translator *t, Value value, TpTypes types);

// Pops a bool from the graph's stack, and fails with the operation if it is true.
void fail_if(Translator *t, OpCode failure, const Value *operands, size_t count);

// Fails unless the value is of one of the types.
Value expect(Translator *t, Value value, TpTypes types);

// The state becomes a path, and is dead.
Path suspend(Translator *t);

// Goes on along the path. The state must be dead.
void resume(Translator *t, Path path);

Value choose(Translator *t, Value condition, Value yes, Value no);

uint32_t keep(Translator *t, Value value);
Value kept(Translator *t, uint32_t index);
void replace_kept(Translator *t, uint32_t index, Value value);
void release_kept(Translator *t, uint32_t first);

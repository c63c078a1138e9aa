// Where control divides, and where it meets again.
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

// Goes on along the path. The state must be dead.
void resume(Translator *t, Path path);

// The state goes to wait at the join, and is dead until something is resumed.
void arrive(Translator *t, Join *join);
void arrive_by(Join *join, Path path);

// Goes on with the state and all that has arrived.
void meet(Translator *t, Join *join);
void join_free(Join *join);

Value choose(Translator *t, Value condition, Value yes, Value no);

// Brings the state to the shape of a lasting one, and makes that cover it. Says whether it grew.
bool settle(Translator *t, State *lasting);

// The same, for a state that has the shape already.
bool absorb(Translator *t, State *lasting, const State *state);

// A copy of a lasting state, with temporaries.
State instantiate(Translator *t, const State *lasting);

// Puts every value where the target has it. The state is then to be replaced.
void move_to(Translator *t, const State *target);

uint32_t keep(Translator *t, Value value);
Value kept(Translator *t, uint32_t index);
void replace_kept(Translator *t, uint32_t index, Value value);
void release_kept(Translator *t, uint32_t first);

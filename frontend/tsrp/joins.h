// Where control meets again.
#pragma once

#include "frontend/tsrp/paths.h"

// The state goes to wait at the join, and is dead until something is resumed.
void arrive(Translator *t, Join *join);
void arrive_by(Join *join, Path path);

// Goes on with the state and all that has arrived.
void meet(Translator *t, Join *join);
void join_free(Join *join);

// Brings the state to the shape of a lasting one, and makes that cover it. Says whether it grew.
bool settle(Translator *t, State *lasting);

// The same, for a state that has the shape already.
bool absorb(Translator *t, State *lasting, const State *state);

// A copy of a lasting state, with temporaries.
State instantiate(Translator *t, const State *lasting);

// Puts every value where the target has it. The state is then to be replaced.
void move_to(Translator *t, const State *target);

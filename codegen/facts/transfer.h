// How facts change as a node runs. The analysis iterates this to a fixed point; the code generator,
// the warnings and the graph dump then replay it, so they cannot disagree with the analysis.
#pragma once

#include "codegen/facts/walk.h"

// Runs one step. False if it never completes.
bool walk_step(Walk *walk, uint32_t index);

// Runs all steps, and returns the index of one that never completes, or NONE.
uint32_t walk_steps(Walk *walk);

// Narrows a copy of the facts for one edge out of the node. False if it is never taken.
bool walk_edge(const Walk *walk, uint32_t edge, Fact *facts);

// The types that a step accepts for an operand. For a keyed access, the container decides the key.
TpTypes expected_types(const Walk *walk, const Step *step, uint32_t index);

// The result of an operation, if any, and its effect on the heap. The operands have been checked.
Fact operation_result(Walk *walk, const Step *step);

// Narrows a numeric result to what is likely, and marks the walk guarded if that assumes anything.
Fact speculate(Walk *walk, const Step *step, Fact proven);

// Likewise for the operand of STEP_LEAVE_ROOM.
void speculate_room(Walk *walk, Fact *operand);

// Analyses source text for a test. Each result is valid until the next call.
#pragma once

#include "codegen/facts/analyse.h"

// As -O0 does it, and as -O2 does.
Analysis *analyse_plainly(const char *source);
Analysis *analyse_fully(const char *source);

// What is known of the operand of each `println`, in the order of the source, with " ; " between.
// Copies of one `println` are joined, and one that is never reached is left out.
const char *printed_facts(Inference *inference);

// How many steps of this kind the graph has.
uint32_t count_steps(const Flow *flow, StepKind kind);

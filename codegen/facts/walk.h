// What is known at the start of each node, and during a pass through one.
#pragma once

#include "codegen/facts/containers.h"
#include "codegen/flow/islands.h"

// The facts that hold at the start of each node, over all runs.
typedef struct Inference {
    const Flow *flow;
    // Only in a speculative inference, which assumes that arithmetic on whole numbers stays whole
    // and that rare jumps are not taken. Its facts describe the runs in which no such guess has
    // failed.
    const struct Inference *general;
    const Islands *islands;
    Guesses forgone; // not to be made
    Heap heap;
    // By node: its inputs, then its live variables. NULL if it is never reached.
    Fact **at_entry;
    // By call: its saved values, then the variables live after it, as they were before it.
    Fact **at_call;
    bool *guarded; // by node
} Inference;

// A pass through one node.
typedef struct {
    Inference *inference;
    uint32_t index;
    const Node *node;
    Fact *facts;  // by value; checks narrow them as the pass goes on
    bool guarded; // whether the latest step is
    Fact proven;  // if so, what is known of its result without the guard
    bool reads_heap;
} Walk;

Walk walk_begin(Inference *inference, uint32_t node);
void walk_end(Walk *walk);

static inline Fact *operand_fact(const Walk *walk, const Step *step, uint32_t index) {
    return &walk->facts[operand_of(walk->node, step, index)];
}

// For a variable that is live at the node.
Fact variable_at_entry(const Inference *inference, uint32_t node, uint32_t variable);

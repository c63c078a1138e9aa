// The passes that build the flow graph, in the order that they run.
#pragma once

#include "codegen/flow/flow.h"
#include "codegen/flow/inlining.h"

// Copies the blocks into procedures and inlined contexts.
void expand_blocks(Flow *flow, const Subroutines *subroutines, const Copying *copying);

// Joins straight lines of nodes, so that the analyses see how values are related.
void merge_nodes(Flow *flow);

// Instead of merging, keeps the blocks as they were written and drops only what expansion added.
void bypass_empty_nodes(Flow *flow);

// Cuts nodes that are too long, and with `for_guards`, those where arithmetic follows an effect:
// a failed guard runs its node again.
void split_nodes(Flow *flow, bool for_guards);

// Drops all that is unreachable, numbers the rest in order, and finds loops and recursion.
void order_nodes(Flow *flow);

// Copies the first round of small loops over lists.
void peel_loops(Flow *flow);

// Decides how many stack values each node keeps in registers.
void shape_stacks(Flow *flow);

// Chooses the variables among the globals that no reference reaches, and finds where they are live.
void find_variables(Flow *flow, const Symbols *symbols, SymbolSet addressed);

// Turns each node's actions into steps.
void build_steps(Flow *flow, bool optimizes);

// Keeps the fields of containers that only a variable has in temporaries. If it finds any, which it
// returns, the variables and steps are to be found again.
bool scatter_containers(Flow *flow);

// From the action `start` on: where the node must be cut so that no guard follows an effect, or
// NONE. It needs variables to have been chosen, if only for an earlier shape of the graph.
uint32_t find_guard_cut(Flow *flow, const Node *node, uint32_t start);

// Marks the divisions that probably leave no remainder.
void find_exact_divisions(Flow *flow);

// Guards ahead of a branch what would otherwise need guarding in its arms.
void hoist_guards(Flow *flow);

// Marks the `concat`s that can work in place.
void find_appends(Flow *flow);

// Aborts unless the graph is sound, as far as the passes up to `stage` have built it.
typedef enum {
    STAGE_ORDERED,
    STAGE_SHAPED,
    STAGE_STEPS
} Stage;

void check_flow(const Flow *flow, Stage stage);

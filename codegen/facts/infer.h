// Finds the facts that hold throughout a flow graph.
#pragma once

#include "codegen/facts/transfer.h"

Inference infer_facts(const Flow *flow, const Symbols *symbols);
// Zeroed if the program cannot have a fast version.
Inference infer_speculatively(const Inference *general, const Islands *islands);
void inference_free(Inference *inference);

// The guesses that nothing profits from.
Guesses find_idle_guesses(Inference *inference);

static inline bool is_reached(const Inference *inference, uint32_t node) {
    return inference->at_entry[node] != NULL;
}

typedef enum {
    EDGE_NEVER,
    EDGE_STAYS,  // in the same version
    EDGE_LEAVES, // the fast version for the general one
} EdgeFate;

// For a walk that has run all its steps. The scratch has room for a fact for each.
EdgeFate edge_fate(const Walk *walk, uint32_t edge, Fact *scratch);

// By edge of the node. The caller frees it.
EdgeFate *find_edge_fates(Inference *inference, uint32_t node);

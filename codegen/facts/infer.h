// Finds the facts that hold throughout a flow graph.
#pragma once

#include "codegen/facts/transfer.h"

Inference infer_facts(const Flow *flow, const Symbols *symbols);
Inference infer_speculatively(const Inference *general);
void inference_free(Inference *inference);

// The guesses that nothing profits from.
Guesses find_idle_guesses(Inference *inference);

static inline bool is_reached(const Inference *inference, uint32_t node) {
    return inference->at_entry[node] != NULL;
}

// By edge of the node: whether it can be taken. The caller frees it.
bool *find_taken_edges(Inference *inference, uint32_t node);

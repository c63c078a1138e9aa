// Finds the facts that hold throughout a flow graph.
#pragma once

#include "codegen/analysis/transfer.h"

Inference infer_facts(const Flow *flow, const Symbols *symbols, bool speculative);
void inference_free(Inference *inference);

static inline bool is_reached(const Inference *inference, uint32_t node) {
    return inference->at_entry[node] != NULL;
}

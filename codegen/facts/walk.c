#include "codegen/facts/walk.h"

Walk walk_begin(Inference *inference, uint32_t node) {
    const Node *start = &inference->flow->nodes.items[node];
    return (Walk){.inference = inference,
                  .index = node,
                  .node = start,
                  .facts = NEW_ARRAY(Fact, start->steps.count)};
}

void walk_end(Walk *walk) {
    free(walk->facts);
}

Fact variable_at_entry(const Inference *inference, uint32_t node, uint32_t variable) {
    const Flow *flow = inference->flow;
    uint32_t rank = bitset_rank(matrix_row(flow->live, node), variable);
    return inference->at_entry[node][flow->nodes.items[node].inputs + rank];
}

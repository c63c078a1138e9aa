// Chooses where to ask whether a collection is due; see llvm/polls.h.
#include "codegen/regions/regions.h"

static bool finds_old_value(OpCode op) {
    return op == OP_GET || op == OP_GETOR || op == OP_POP || op == OP_READ || op == OP_PICK;
}

static bool makes_object(const Flow *flow, const Step *step, Fact result) {
    if (step->kind != STEP_OPERATION)
        return fills_new_container(step) || constant_of(flow, step, CONSTANT_LIST);
    return !finds_old_value(step->detail) &&
           ((result.types & HOLDER_TYPES) || (result.flags & MAY_BE_TEXT));
}

static bool allocates(Inference *inference, uint32_t node) {
    Walk walk = walk_begin(inference, node);
    bool found = false;
    for (uint32_t i = 0; !found && i < walk.node->steps.count && walk_step(&walk, i); i++)
        found = makes_object(inference->flow, &walk.node->steps.items[i], walk.facts[i]);
    walk_end(&walk);
    return found;
}

bool *find_polls(const Version *version) {
    const Flow *flow = version->inference->flow;
    bool *polls = NEW_ARRAY(bool, flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = &flow->nodes.items[i];
        uint32_t start = node->loop;
        if (start == NONE && node->procedure != MAIN_PROCEDURE)
            start = flow->procedures.items[node->procedure].entry;
        if (start != NONE && version->region_of[i] != NONE && !polls[start])
            polls[start] = allocates(version->inference, i);
    }
    return polls;
}

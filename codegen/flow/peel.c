// A loop cannot load a row of a matrix ahead of time, because a check on the way might fail. Once
// the first round has run on its own, the checks have passed and the loads are there to be reused.
// A loop without branches also loses the check of its index, and can then be vectorized.
#include "codegen/flow/passes.h"

#include "support/digraph.h"

// In actions.
enum {
    MAX_PEELED_LOOP = 160,
    ALLOWANCE = 1000
};

typedef struct {
    Indices nodes; // the header first
    uint32_t size, accesses;
    bool unsuitable;
} Loop;

static void add_to_loop(Loop *loop, const Node *node, uint32_t index) {
    PUSH(loop->nodes, index);
    loop->size += node->actions.count + 1;
    loop->unsuitable |= node->call != NONE || node->kind == NODE_SWITCH;
    FOR_EACH (action, node->actions)
        loop->accesses += action->kind == STEP_OPERATION && is_keyed_access(action->detail);
}

// By header. Only innermost loops are suitable.
static Loop *find_loops(const Flow *flow) {
    Loop *loops = NEW_ARRAY(Loop, flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = &flow->nodes.items[i];
        if (node->loop_depth)
            add_to_loop(&loops[node->loop], node, i);
        if (node->outer_loop != NONE)
            loops[node->outer_loop].unsuitable = true;
    }
    return loops;
}

static uint32_t copy_node(Flow *flow, uint32_t index) {
    Node original = flow->nodes.items[index];
    uint32_t copy = flow_add_node(flow, original.procedure, original.origin);
    Node *node = &flow->nodes.items[copy];
    node->kind = original.kind;
    node->label = original.label;
    node->block = original.block;
    node->is_first_round = true;
    FOR_EACH (action, original.actions)
        PUSH(node->actions, *action);
    FOR_EACH (edge, original.edges)
        PUSH(node->edges, *edge);
    return copy;
}

static void copy_first_round(Flow *flow, const Loop *loop, uint32_t *copy_of) {
    uint32_t header = loop->nodes.items[0];
    FOR_EACH (index, loop->nodes)
        copy_of[*index] = copy_node(flow, *index);
    FOR_EACH (index, loop->nodes) {
        flow->nodes.items[copy_of[*index]].loop = header;
        FOR_EACH (edge, flow->nodes.items[copy_of[*index]].edges)
            if (edge->target != header && flow->nodes.items[edge->target].loop == header)
                edge->target = copy_of[edge->target];
    }
}

static void enter_through_copies(Flow *flow, const uint32_t *copy_of, uint32_t originals) {
    FOR_EACH (node, flow->nodes)
        FOR_EACH (edge, node->edges) {
            uint32_t target = edge->target;
            bool is_header = target < originals && flow->nodes.items[target].loop == target;
            if (is_header && copy_of[target] != NONE && node->loop != target)
                edge->target = copy_of[target];
        }
    FOR_EACH (procedure, flow->procedures)
        if (copy_of[procedure->entry] != NONE)
            procedure->entry = copy_of[procedure->entry];
}

void peel_loops(Flow *flow) {
    uint32_t count = flow->nodes.count;
    Loop *loops = find_loops(flow);
    uint32_t *copy_of = ranks_in(&(Indices){0}, count);
    uint64_t budget = ALLOWANCE + flow->program->instructions.count / 2;
    for (uint32_t i = 0; i < count; i++) {
        Loop *loop = &loops[i];
        bool gains = loop->accesses > 1 || (loop->accesses && loop->nodes.count == 1);
        if (!loop->unsuitable && gains && loop->size <= MAX_PEELED_LOOP && loop->size <= budget) {
            copy_first_round(flow, loop, copy_of);
            budget -= loop->size;
        }
        VECTOR_FREE(loop->nodes);
    }
    enter_through_copies(flow, copy_of, count);
    free(copy_of);
    free(loops);
    order_nodes(flow);
}

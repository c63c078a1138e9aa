// Moves the boundaries between nodes.
#include "codegen/flow/passes.h"

static void move_exit(Flow *flow, uint32_t giver, uint32_t taker) {
    Node *from = &flow->nodes.items[giver];
    Node *to = &flow->nodes.items[taker];
    to->kind = from->kind;
    to->origin = from->origin;
    to->block = from->block;
    to->call = from->call;
    to->edges.count = 0;
    FOR_EACH (edge, from->edges)
        PUSH(to->edges, *edge);
    if (to->kind == NODE_CALL)
        flow->calls.items[to->call].node = taker;
    from->kind = NODE_GOTO;
    from->call = NONE;
    from->edges.count = 0;
}

static bool is_plain_goto(const Node *node) {
    return node->kind == NODE_GOTO && node->call == NONE && node->edges.count == 1;
}

static uint32_t *count_predecessors(const Flow *flow) {
    uint32_t *counts = NEW_ARRAY(uint32_t, flow->nodes.count);
    FOR_EACH (node, flow->nodes)
        FOR_EACH (edge, node->edges)
            counts[edge->target]++;
    FOR_EACH (procedure, flow->procedures)
        counts[procedure->entry]++;
    return counts;
}

static void absorb_successors(Flow *flow, uint32_t index, const uint32_t *predecessors) {
    Node *node = &flow->nodes.items[index];
    while (is_plain_goto(node)) {
        uint32_t target = node->edges.items[0].target;
        Node *next = &flow->nodes.items[target];
        if (predecessors[target] != 1 || target == index || next->kind == NODE_RETURN)
            return;
        if (node->label == NONE && node->actions.count == 0)
            node->label = next->label;
        FOR_EACH (action, next->actions)
            PUSH(node->actions, *action);
        VECTOR_FREE(next->actions);
        move_exit(flow, target, index);
    }
}

static bool is_empty(const Node *node) {
    return is_plain_goto(node) && node->label == NONE && node->actions.count == 0;
}

// Other empty arms stay, since early_guards.c looks for branches with two.
static void close_loop(Flow *flow, uint32_t index) {
    FOR_EACH (edge, flow->nodes.items[index].edges) {
        const Node *arm = &flow->nodes.items[edge->target];
        if (flow->nodes.items[index].kind == NODE_BRANCH && is_empty(arm) &&
            arm->edges.items[0].target == index)
            edge->target = index;
    }
}

void merge_nodes(Flow *flow) {
    uint32_t *predecessors = count_predecessors(flow);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        absorb_successors(flow, i, predecessors);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        close_loop(flow, i);

    free(predecessors);
}

// Every cycle passes through a label, so this ends.
void bypass_empty_nodes(Flow *flow) {
    FOR_EACH (node, flow->nodes)
        FOR_EACH (edge, node->edges)
            while (node->kind != NODE_CALL && is_empty(&flow->nodes.items[edge->target]))
                edge->target = flow->nodes.items[edge->target].edges.items[0].target;
}

// The indices of the actions that should each start a new node.
static Indices find_cuts(Flow *flow, const Node *node, bool for_guards) {
    Indices cuts = {0};
    for (uint32_t start = 0;;) {
        uint32_t cut = for_guards ? find_guard_cut(flow, node, start) : NONE;
        start = cut - start > flow->limits.node_actions ? start + flow->limits.node_actions : cut;
        if (start >= node->actions.count)
            return cuts;
        PUSH(cuts, start);
    }
}

static void cut_tail(Flow *flow, uint32_t index, uint32_t cut) {
    uint32_t tail = flow_add_node(flow, flow->nodes.items[index].procedure, (Origin){0});
    Node *node = &flow->nodes.items[index];
    for (uint32_t i = cut; i < node->actions.count; i++)
        PUSH(flow->nodes.items[tail].actions, node->actions.items[i]);
    node->actions.count = cut;
    move_exit(flow, index, tail);
    node->origin = LAST(node->actions).origin;
    PUSH(node->edges, (Edge){tail, NONE});
}

// What comes before a call that runs once is no part of its island; see islands.h.
static bool leads_to_island(const Node *node) {
    return node->kind == NODE_CALL && node->procedure == MAIN_PROCEDURE && !node->loop_depth &&
           node->actions.count;
}

void split_nodes(Flow *flow, bool for_guards) {
    for (uint32_t i = 0, count = flow->nodes.count; i < count; i++) {
        const Node *node = &flow->nodes.items[i];
        Indices cuts = find_cuts(flow, node, for_guards);
        if (for_guards && leads_to_island(node))
            PUSH(cuts, node->actions.count);
        while (cuts.count)
            cut_tail(flow, i, POP(cuts));
        VECTOR_FREE(cuts);
    }
}

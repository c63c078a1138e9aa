#include "codegen/flow/passes.h"

#include "support/digraph.h"

// A call's continuation is searched first, which puts the callee between the two in the order.
static Indices reverse_postorder(const Flow *flow) {
    Digraph graph = digraph_new(flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = &flow->nodes.items[i];
        for (uint32_t k = 0; k < local_successor_count(flow, node); k++)
            PUSH(graph.successors[i], local_successor(flow, node, k));
        if (node->kind == NODE_CALL)
            PUSH(graph.successors[i], node->edges.items[0].target);
    }
    Indices postorder = digraph_postorder(&graph, flow->procedures.items[MAIN_PROCEDURE].entry);
    Indices order = {0};
    while (postorder.count)
        PUSH(order, POP(postorder));
    VECTOR_FREE(postorder);
    digraph_free(&graph);
    return order;
}

static void renumber(const uint32_t *rank, uint32_t *node) {
    if (*node != NONE)
        *node = rank[*node];
}

static void rearrange(Flow *flow, const Indices *order) {
    uint32_t *rank = ranks_in(order, flow->nodes.count);
    Node *nodes = NEW_ARRAY(Node, order->count);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        if (rank[i] == NONE)
            node_free(&flow->nodes.items[i]);
        else
            nodes[rank[i]] = flow->nodes.items[i];
    }
    free(flow->nodes.items);
    flow->nodes.items = nodes;
    flow->nodes.count = flow->nodes.capacity = order->count;

    FOR_EACH (call, flow->calls) {
        renumber(rank, &call->node);
        renumber(rank, &call->continuation);
    }
    FOR_EACH (procedure, flow->procedures) {
        renumber(rank, &procedure->entry);
        renumber(rank, &procedure->return_node);
    }
    FOR_EACH (node, flow->nodes)
        FOR_EACH (edge, node->edges)
            renumber(rank, &edge->target);
    free(rank);
}

static void drop_dead_procedures(Flow *flow) {
    uint32_t *rank = NEW_ARRAY(uint32_t, flow->procedures.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < flow->procedures.count; i++) {
        Procedure old = flow->procedures.items[i];
        VECTOR_FREE(old.calls);
        VECTOR_FREE(old.nodes);
        old.recursive = false;
        if (old.entry != NONE)
            flow->procedures.items[rank[i] = count++] = old;
    }
    flow->procedures.count = count;
    FOR_EACH (context, flow->contexts)
        renumber(rank, &context->procedure);
    FOR_EACH (call, flow->calls)
        renumber(rank, &call->callee);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        renumber(rank, &flow->nodes.items[i].procedure);
        PUSH(flow->procedures.items[flow->nodes.items[i].procedure].nodes, i);
    }
    free(rank);
}

// Also gives each return its edges anew.
static void drop_dead_calls(Flow *flow) {
    Node *nodes = flow->nodes.items;
    FOR_EACH (procedure, flow->procedures)
        if (procedure->return_node != NONE)
            nodes[procedure->return_node].edges.count = 0;
    uint32_t count = 0;
    FOR_EACH (call, flow->calls) {
        if (call->node == NONE)
            continue;
        Procedure *callee = &flow->procedures.items[call->callee];
        PUSH(callee->calls, count);
        nodes[call->node].call = count;
        if (call->continuation != NONE) {
            nodes[call->continuation].call = count;
            PUSH(nodes[callee->return_node].edges, (Edge){call->continuation, NONE});
        }
        flow->calls.items[count++] = *call;
    }
    flow->calls.count = count;
}

static Digraph local_predecessors(const Flow *flow) {
    Digraph graph = digraph_new(flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = &flow->nodes.items[i];
        for (uint32_t k = 0; k < local_successor_count(flow, node); k++)
            PUSH(graph.successors[local_successor(flow, node, k)], i);
    }
    return graph;
}

// Walks back from the edges that return to `header`, and folds what it meets into that loop.
static bool collapse_loop(const Digraph *predecessors, uint32_t header, uint32_t *sets,
                          uint32_t *enclosing) {
    Indices pending = {0};
    FOR_EACH (source, predecessors->successors[header])
        if (*source >= header)
            PUSH(pending, *source);
    bool is_loop = pending.count > 0;
    while (pending.count) {
        uint32_t member = find_root(sets, POP(pending));
        if (member <= header)
            continue;
        sets[member] = enclosing[member] = header;
        FOR_EACH (source, predecessors->successors[member])
            PUSH(pending, *source);
    }
    VECTOR_FREE(pending);
    return is_loop;
}

// The depths only guide heuristics, so loops with several entries may be approximated.
static void find_loops(Flow *flow) {
    Digraph predecessors = local_predecessors(flow);
    uint32_t *sets = singleton_sets(flow->nodes.count);
    uint32_t *enclosing = singleton_sets(flow->nodes.count);
    bool *is_header = NEW_ARRAY(bool, flow->nodes.count);
    for (uint32_t i = flow->nodes.count; i-- > 0;)
        is_header[i] = collapse_loop(&predecessors, i, sets, enclosing);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        Node *node = &flow->nodes.items[i];
        uint32_t around = enclosing[i] == i ? NONE : enclosing[i];
        node->loop = is_header[i] ? i : around;
        node->outer_loop = is_header[i] ? around : NONE;
        node->loop_depth =
            is_header[i] + (around == NONE ? 0 : flow->nodes.items[around].loop_depth);
    }
    free(is_header);
    free(sets);
    free(enclosing);
    digraph_free(&predecessors);
}

static void find_recursion(Flow *flow) {
    Digraph graph = digraph_new(flow->procedures.count);
    FOR_EACH (call, flow->calls)
        PUSH(graph.successors[flow->nodes.items[call->node].procedure], call->callee);
    VECTOR_FREE(flow->callees_first);
    flow->callees_first = digraph_postorder(&graph, MAIN_PROCEDURE);
    uint32_t *rank = ranks_in(&flow->callees_first, graph.count);

    Procedure *procedures = flow->procedures.items;
    for (uint32_t caller = 0; caller < graph.count; caller++)
        FOR_EACH (callee, graph.successors[caller])
            procedures[*callee].recursive |= rank[*callee] >= rank[caller];
    for (uint32_t i = flow->callees_first.count; i-- > 0;) {
        uint32_t caller = flow->callees_first.items[i];
        FOR_EACH (callee, graph.successors[caller])
            procedures[*callee].recursive |= procedures[caller].recursive;
    }
    free(rank);
    digraph_free(&graph);
}

void order_nodes(Flow *flow) {
    Indices order = reverse_postorder(flow);
    rearrange(flow, &order);
    VECTOR_FREE(order);
    drop_dead_procedures(flow);
    drop_dead_calls(flow);
    find_loops(flow);
    find_recursion(flow);
}

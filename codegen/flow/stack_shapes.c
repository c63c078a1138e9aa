// The top of the stack lives in registers and the rest in memory, and any division between the two
// is correct: below the bottom lie TP_MISSING values, which may be loaded like any other. So this
// pass only has to find a division that seldom needs to change.
#include "codegen/flow/passes.h"

#include <limits.h>

enum {
    UNKNOWN = INT_MIN
};

_Static_assert(MAX_SLOTS + TP_MAX_PARAMETERS < TP_STACK_PADDING,
               "loads may reach below the padding");

// Heights of the stack, relative to some starting point.
typedef struct {
    int lowest, highest, current;
} Span;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static void apply(Span *span, StackEffect effect) {
    span->current -= (int)effect.pops;
    if (span->current < span->lowest)
        span->lowest = span->current;
    span->current += (int)effect.pushes;
}

static bool needs_stack_in_memory(const Flow *flow, Action action) {
    return action.kind == STEP_OPERATION && action.detail != OP_DEPTH &&
           operation_in(flow->program, action.detail)->purity == PURITY_STACK;
}

static uint32_t selector_count(const Node *node) {
    return node->kind == NODE_BRANCH || node->kind == NODE_SWITCH;
}

// Follows the height through a node and any call that ends it. False if the effect varies.
static bool measure_node(const Flow *flow, const Node *node, Span *span) {
    FOR_EACH (action, node->actions) {
        if (needs_stack_in_memory(flow, *action))
            return false;
        apply(span, action_effect(flow->program, *action));
    }
    apply(span, (StackEffect){selector_count(node), 0});
    span->highest = larger(span->highest, span->current);
    if (node->kind != NODE_CALL)
        return true;
    const Procedure *callee = &flow->procedures.items[flow->calls.items[node->call].callee];
    bool returns = callee->outputs != NONE;
    apply(span, (StackEffect){callee->inputs, returns ? callee->outputs : 0});
    span->highest = larger(span->highest, span->current);
    if (!returns)
        span->current = UNKNOWN;
    return callee->regular;
}

// Finds the height at each node that the callees known so far let it reach. False on a conflict.
static bool measure_procedure(const Flow *flow, const Procedure *procedure, int *heights,
                              Span *span) {
    FOR_EACH (index, procedure->nodes)
        heights[*index] = UNKNOWN;
    heights[procedure->entry] = 0;
    Indices pending = {0};
    PUSH(pending, procedure->entry);
    bool regular = true;
    while (regular && pending.count) {
        uint32_t index = POP(pending);
        const Node *node = &flow->nodes.items[index];
        span->current = heights[index];
        regular = measure_node(flow, node, span);
        for (uint32_t i = 0; span->current != UNKNOWN && i < local_successor_count(flow, node);
             i++) {
            uint32_t next = local_successor(flow, node, i);
            if (heights[next] == UNKNOWN)
                PUSH(pending, next);
            else
                regular &= heights[next] == span->current;
            heights[next] = span->current;
        }
    }
    VECTOR_FREE(pending);
    return regular && span->highest - span->lowest <= MAX_SLOTS;
}

// Brings a procedure's summary up to date with its callees', and says whether it changed.
static bool summarise(Flow *flow, Procedure *procedure, int *heights) {
    Procedure before = *procedure;
    Span span = {0};
    procedure->regular = procedure->regular && measure_procedure(flow, procedure, heights, &span);
    if (!procedure->regular) {
        procedure->inputs = procedure->outputs = 0;
        return before.regular;
    }
    procedure->inputs = (uint32_t)-span.lowest;
    if (procedure->return_node != NONE && heights[procedure->return_node] != UNKNOWN)
        procedure->outputs = (uint32_t)(heights[procedure->return_node] - span.lowest);
    return procedure->inputs != before.inputs || procedure->outputs != before.outputs;
}

static void summarise_procedures(Flow *flow) {
    int *heights = NEW_ARRAY(int, flow->nodes.count);
    bool *settled = NEW_ARRAY(bool, flow->procedures.count);
    FOR_EACH (procedure, flow->procedures) {
        procedure->regular = true;
        procedure->outputs = NONE;
    }
    Procedure *main = &flow->procedures.items[MAIN_PROCEDURE];
    main->regular = main->calls.count == 0;
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (index, flow->callees_first) {
            if (settled[*index])
                continue;
            settled[*index] = true;
            if (!summarise(flow, &flow->procedures.items[*index], heights))
                continue;
            changed = true;
            FOR_EACH (call, flow->procedures.items[*index].calls)
                settled[flow->nodes.items[flow->calls.items[*call].node].procedure] = false;
        }
    }
    main->inputs = 0;
    free(heights);
    free(settled);
}

// How many values are in registers after the node's actions and selector, if none is moved early.
static uint32_t natural_outputs(const Flow *flow, const Node *node) {
    uint32_t count = node->inputs;
    if (is_continuation(node))
        count += flow->calls.items[node->call].saved;
    FOR_EACH (action, node->actions) {
        StackEffect effect = action_effect(flow->program, *action);
        count =
            count < effect.pops || needs_stack_in_memory(flow, *action) ? 0 : count - effect.pops;
        count += effect.pushes;
    }
    count -= count ? selector_count(node) : 0;
    return count < MAX_SLOTS ? count : MAX_SLOTS;
}

static void shape_call(Flow *flow, Node *node, uint32_t available) {
    Call *call = &flow->calls.items[node->call];
    const Procedure *callee = &flow->procedures.items[call->callee];
    node->outputs = callee->inputs;
    if (callee->regular && available > callee->inputs)
        call->saved = available - callee->inputs;
}

// Puts an empty node on the edge, to move values between registers and memory.
static void adapt_edge(Flow *flow, uint32_t index, uint32_t edge_index) {
    Node from = flow->nodes.items[index];
    Edge *edge = &from.edges.items[edge_index];
    uint32_t added = flow_add_node(flow, from.procedure, from.origin);
    Node *adapter = &flow->nodes.items[added];
    adapter->inputs = from.outputs;
    adapter->outputs = flow->nodes.items[edge->target].inputs;
    PUSH(adapter->edges, (Edge){edge->target, NONE});
    edge->target = added;
}

// The first edge to reach a node decides its inputs, and the others adapt.
static void shape_node(Flow *flow, uint32_t index) {
    Node *node = &flow->nodes.items[index];
    uint32_t outputs = node->outputs = natural_outputs(flow, node);
    if (node->kind == NODE_CALL) {
        shape_call(flow, node, outputs);
        return;
    }
    for (uint32_t i = 0; i < flow->nodes.items[index].edges.count; i++) {
        node = &flow->nodes.items[index];
        Node *target = &flow->nodes.items[node->edges.items[i].target];
        if (target->inputs == NONE)
            target->inputs = outputs;
        else if (node->kind == NODE_GOTO)
            node->outputs = target->inputs;
        else if (target->inputs != outputs)
            adapt_edge(flow, index, i);
    }
}

static void fix_boundaries(Flow *flow) {
    Node *nodes = flow->nodes.items;
    nodes[0].inputs = 0;
    FOR_EACH (call, flow->calls) {
        const Procedure *callee = &flow->procedures.items[call->callee];
        nodes[nodes[call->node].edges.items[0].target].inputs = callee->inputs;
        if (call->continuation != NONE)
            nodes[call->continuation].inputs = nodes[callee->return_node].inputs = callee->outputs;
    }
}

// Only what calls save, and what irregular code leaves behind, can pile up.
static bool stack_may_overflow(const Flow *flow) {
    uint64_t most_saved = 0;
    uint64_t most_calls = flow->procedures.count;
    FOR_EACH (call, flow->calls)
        if (call->saved > most_saved)
            most_saved = call->saved;
    FOR_EACH (procedure, flow->procedures) {
        if (!procedure->regular)
            return true;
        if (procedure->recursive)
            most_calls = TP_CALL_LIMIT;
    }
    uint64_t most_in_one_node = MAX_SLOTS + (uint64_t)flow->program->instructions.count;
    return most_saved * most_calls + most_in_one_node >= TP_STACK_LIMIT;
}

void shape_stacks(Flow *flow) {
    FOR_EACH (node, flow->nodes)
        node->inputs = NONE;
    FOR_EACH (call, flow->calls)
        call->saved = 0;
    summarise_procedures(flow);
    fix_boundaries(flow);
    uint32_t count = flow->nodes.count;
    for (uint32_t i = 0; i < count; i++)
        shape_node(flow, i);
    if (flow->nodes.count != count)
        order_nodes(flow);
    flow->stack_may_overflow = stack_may_overflow(flow);
}

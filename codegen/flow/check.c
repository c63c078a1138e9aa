// The invariants of the flow graph, which the tests check between passes.
#include "codegen/flow/passes.h"

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : internal_error("node %u of the flow graph breaks: %s", index, #condition))

static void check_edge_count(const Node *node, uint32_t index) {
    switch (node->kind) {
    case NODE_GOTO:
    case NODE_CALL: REQUIRE(node->edges.count == 1); break;
    case NODE_BRANCH: REQUIRE(node->edges.count == 2); break;
    case NODE_STOP: REQUIRE(node->edges.count == 0); break;
    case NODE_RETURN: REQUIRE(node->actions.count == 0); break;
    case NODE_SWITCH: break;
    }
}

static void check_order(const Flow *flow, uint32_t index) {
    const Node *node = &flow->nodes.items[index];
    check_edge_count(node, index);
    REQUIRE(node->procedure < flow->procedures.count);
    REQUIRE(node->loop == NONE ? node->loop_depth == 0 : node->loop <= index && node->loop_depth);
    FOR_EACH (edge, node->edges) {
        REQUIRE(edge->target < flow->nodes.count);
        const Node *target = &flow->nodes.items[edge->target];
        REQUIRE(is_continuation(target) == (node->kind == NODE_RETURN));
        if (node->kind == NODE_CALL)
            REQUIRE(target->procedure == flow->calls.items[node->call].callee);
        else if (node->kind == NODE_RETURN)
            REQUIRE(flow->calls.items[target->call].callee == node->procedure);
        else
            REQUIRE(target->procedure == node->procedure);
    }
    if (node->kind == NODE_CALL)
        REQUIRE(flow->calls.items[node->call].node == index);
    if (is_continuation(node))
        REQUIRE(flow->calls.items[node->call].continuation == index && node->actions.count == 0);
}

static void check_shape(const Flow *flow, uint32_t index) {
    const Node *node = &flow->nodes.items[index];
    REQUIRE(node->inputs <= MAX_SLOTS && node->outputs <= MAX_SLOTS);
    FOR_EACH (edge, node->edges)
        REQUIRE(flow->nodes.items[edge->target].inputs == node->outputs);
    if (node->kind != NODE_CALL)
        return;
    // So the saved values of all pending calls lie side by side, as runtime/fallback.c expects.
    const Call *call = &flow->calls.items[node->call];
    bool callee_is_regular = flow->procedures.items[call->callee].regular;
    REQUIRE(callee_is_regular ||
            (!call->saved && !flow->procedures.items[node->procedure].regular));
}

static void check_steps(const Flow *flow, uint32_t index) {
    const Node *node = &flow->nodes.items[index];
    for (uint32_t value = 0; value < node->steps.count; value++) {
        const Step *step = &node->steps.items[value];
        REQUIRE(step->kind < STEP_PICK || step->kind >= STEP_SLOT);
        for (uint32_t i = 0; i < step->operand_count; i++)
            REQUIRE(operand_of(node, step, i) < value);
        if (step->kind == STEP_VARIABLE)
            REQUIRE(bitset_has(matrix_row(flow->live, index), step->detail));
    }
    REQUIRE(node->kind == NODE_STOP || node->results.count == node->outputs);
    FOR_EACH (binding, node->bindings)
        REQUIRE(binding->value < node->steps.count);
}

void check_flow(const Flow *flow, Stage stage) {
    for (uint32_t index = 0; index < flow->nodes.count; index++) {
        check_order(flow, index);
        if (stage >= STAGE_SHAPED)
            check_shape(flow, index);
        if (stage >= STAGE_STEPS)
            check_steps(flow, index);
    }
}

// LLVM turns a branch between two short calculations into a conditional move, but not if either has
// a guard in it. So their inputs are guarded ahead of the branch instead, with room to spare.
#include "codegen/flow/passes.h"

enum {
    MAX_ARM_STEPS = 12
};

static bool is_calculation(const Step *step) {
    switch (step->kind) {
    case STEP_OPERATION:
        return step->detail < OPERATION_COUNT && operations[step->detail].purity == PURITY_PURE;
    case STEP_SLOT:
    case STEP_VARIABLE:
    case STEP_CONSTANT:
    case STEP_CHECK_TYPE:
    case STEP_FLOOR_DIV: return true;
    default: return false;
    }
}

static bool is_short_arm(const Node *arm) {
    if (arm->kind != NODE_GOTO || arm->steps.count > MAX_ARM_STEPS)
        return false;
    FOR_EACH (step, arm->steps)
        if (!is_calculation(step))
            return false;
    return true;
}

static bool has_short_arms(const Flow *flow, const Node *branch) {
    const Node *first = &flow->nodes.items[branch->edges.items[0].target];
    const Node *second = &flow->nodes.items[branch->edges.items[1].target];
    return is_short_arm(first) && is_short_arm(second) &&
           first->edges.items[0].target == second->edges.items[0].target;
}

// `input` is a step of an arm; its value is the branch's to give.
static void leave_room(Node *branch, const Step *input) {
    Step step = {.origin = branch->origin, .restartable = true};
    uint32_t value;
    if (input->kind == STEP_SLOT)
        value = branch->results.items[input->detail];
    else if (input->kind == STEP_VARIABLE)
        value = node_read_variable(branch, input->detail, step);
    else
        return;
    step.kind = STEP_LEAVE_ROOM;
    node_add_step(branch, step, &value, 1);
}

static void guard_inputs(Node *branch, const Node *arm) {
    FOR_EACH (step, arm->steps)
        if (is_operation(step, OP_ADD) || is_operation(step, OP_SUB) || is_operation(step, OP_MUL))
            for (uint32_t i = 0; i < step->operand_count; i++)
                leave_room(branch, source_of(arm, step, i));
}

void hoist_guards(Flow *flow) {
    FOR_EACH (node, flow->nodes)
        if (node->kind == NODE_BRANCH && !node->has_effects && has_short_arms(flow, node))
            FOR_EACH (edge, node->edges)
                guard_inputs(node, &flow->nodes.items[edge->target]);
}

// Finds each `concat` that adds to a variable's string and stores the result back, so that it can
// work in place; see runtime/values/append.h.
//
// That is safe while the variable holds the only reference. So a value that may be such a string is
// marked as shared if anything but the variable could keep it, which ends its growth at run time.
#include "codegen/flow/passes.h"

// Whether a step has done with an operand, and with all of its bytes, once it has run.
static bool only_looks(const Step *step, uint32_t index) {
    if (step->kind != STEP_OPERATION)
        return step->kind == STEP_CHECK_TYPE || step->kind == STEP_IS_TYPE;
    switch (step->detail) {
    case OP_GET: return index == 0;
    case OP_LEN:
    case OP_BYTE_COUNT:
    case OP_BYTE_AT:
    case OP_EQ:
    case OP_NEQ:
    case OP_COMPARE:
    case OP_STARTSWITH:
    case OP_ENDSWITH:
    case OP_FIND:
    case OP_TYPEOF:
    case OP_PRINT:
    case OP_PRINTLN: return true;
    default: return false;
    }
}

// Whether a value, which belongs to the variable, can be reached otherwise, or after an append.
static bool is_shared(const Flow *flow, const Node *node, uint32_t value, uint32_t variable) {
    bool is_spent = false;
    for (const Step *step = node->steps.items + value + 1; step <= &LAST(node->steps); step++)
        for (uint32_t i = 0; i < step->operand_count; i++) {
            if (operand_of(node, step, i) != value)
                continue;
            bool spends = step->appends && i == 0;
            if (is_spent || !(spends || only_looks(step, i)))
                return true;
            is_spent = spends;
        }
    FOR_EACH (result, node->results)
        if (*result == value)
            return true;
    FOR_EACH (binding, node->bindings)
        if (binding->value == value && binding->variable != variable &&
            is_live_after(flow, node, binding->variable))
            return true;
    return false;
}

// The first of a chain of `concat`s from a variable's old value to its new one, or NULL.
static Step *first_append(const Node *node, Binding binding) {
    Step *first = NULL;
    Step *step = &node->steps.items[binding.value];
    for (; is_operation(step, OP_CONCAT); step = &node->steps.items[operand_of(node, step, 0)])
        first = step;
    return step->kind == STEP_VARIABLE && step->detail == binding.variable ? first : NULL;
}

// An append cannot be repeated, so it would cost later arithmetic its guards.
static bool precedes_arithmetic(const Node *node, const Step *step) {
    while (++step <= &LAST(node->steps))
        if (is_arithmetic(step))
            return true;
    return false;
}

static bool mark_appends(const Flow *flow, Node *node, Binding binding) {
    Step *first = first_append(node, binding);
    if (!first || precedes_arithmetic(node, first) ||
        is_shared(flow, node, binding.value, binding.variable))
        return false;
    Step *step = &node->steps.items[binding.value];
    for (; step >= first; step = &node->steps.items[operand_of(node, step, 0)])
        step->appends = true;
    for (step = first + 1; step <= &LAST(node->steps); step++)
        step->restartable = false;
    node->has_effects = true;
    return true;
}

static void mark_shared(const Flow *flow, Node *node, const bool *grows) {
    uint32_t *owners = NEW_ARRAY(uint32_t, node->steps.count);
    for (uint32_t value = 0; value < node->steps.count; value++) {
        Step *step = &node->steps.items[value];
        if (step->appends)
            owners[value] = owners[operand_of(node, step, 0)];
        else if (step->kind == STEP_VARIABLE && grows[step->detail])
            owners[value] = step->detail;
        else
            continue;
        step->is_shared = is_shared(flow, node, value, owners[value]);
    }
    free(owners);
}

void find_appends(Flow *flow) {
    bool *grows = NEW_ARRAY(bool, flow->variables.count);
    FOR_EACH (node, flow->nodes)
        FOR_EACH (binding, node->bindings)
            grows[binding->variable] |= mark_appends(flow, node, *binding);
    FOR_EACH (node, flow->nodes)
        mark_shared(flow, node, grows);
    free(grows);
}

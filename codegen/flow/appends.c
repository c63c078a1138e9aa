// Finds each `concat` that adds to a variable's string and stores the result back, or to one that
// goes round a loop on the stack, so that it can work in place; see runtime/values/append.h.
//
// That is safe while the owner, a variable or the stack, holds the only reference. So a value that
// may be such a string is marked as shared if anything else could keep it, which ends its growth at
// run time.
#include "codegen/flow/passes.h"

// An owner that is no variable.
#define STACK NONE

typedef uint32_t Slots; // a bit for each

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

// Whether a value, which belongs to the owner, can be reached otherwise, or after an append.
static bool is_shared(const Flow *flow, const Node *node, uint32_t value, uint32_t owner) {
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
    bool may_stay = owner == STACK && !is_spent;
    FOR_EACH (result, node->results) {
        if (*result == value && !may_stay)
            return true;
        may_stay &= *result != value;
    }
    FOR_EACH (binding, node->bindings)
        if (binding->value == value && binding->variable != owner &&
            is_live_after(flow, node, binding->variable))
            return true;
    return false;
}

static Step *first_concat(const Node *node, uint32_t value) {
    Step *first = NULL;
    for (Step *step = &node->steps.items[value]; is_operation(step, OP_CONCAT);
         step = &node->steps.items[operand_of(node, step, 0)])
        first = step;
    return first;
}

// An append cannot be repeated, so it would cost later arithmetic its guards.
static bool precedes_arithmetic(const Node *node, const Step *step) {
    while (++step <= &LAST(node->steps))
        if (is_arithmetic(step))
            return true;
    return false;
}

static bool mark_appends(const Flow *flow, Node *node, uint32_t value, uint32_t owner) {
    Step *first = first_concat(node, value);
    if (!first || precedes_arithmetic(node, first) || is_shared(flow, node, value, owner))
        return false;
    Step *step = &node->steps.items[value];
    for (; step >= first; step = &node->steps.items[operand_of(node, step, 0)])
        step->appends = true;
    for (step = first + 1; step <= &LAST(node->steps); step++)
        step->restartable = false;
    node->has_effects = true;
    return true;
}

// The outputs that are made from some of the inputs.
static Slots outputs_from(const Node *node, Slots inputs) {
    Slots outputs = 0;
    for (uint32_t i = 0; i < node->results.count; i++) {
        const Step *start = start_of_concats(node, node->results.items[i]);
        outputs |= (Slots)(start->kind == STEP_SLOT && inputs >> start->detail & 1) << i;
    }
    return outputs;
}

// Adds the slots to those at each successor, and lists the successors for which that is news.
static void pass_on(const Node *node, Slots outputs, Slots *at_entry, Indices *changed) {
    FOR_EACH (edge, node->edges)
        if (outputs & ~at_entry[edge->target]) {
            at_entry[edge->target] |= outputs;
            PUSH(*changed, edge->target);
        }
}

// Growing costs more than it saves, unless the output comes back to be added to again.
static bool comes_round(const Flow *flow, uint32_t index, uint32_t output) {
    const Node *node = &flow->nodes.items[index];
    if (!node->loop_depth || !first_concat(node, node->results.items[output]) ||
        start_of_concats(node, node->results.items[output])->kind != STEP_SLOT)
        return false;
    Slots *reached = NEW_ARRAY(Slots, flow->nodes.count);
    Indices pending = {0};
    pass_on(node, (Slots)1 << output, reached, &pending);
    while (pending.count) {
        uint32_t next = POP(pending);
        const Node *later = &flow->nodes.items[next];
        pass_on(later, outputs_from(later, reached[next]), reached, &pending);
    }
    bool returns = outputs_from(node, reached[index]) >> output & 1;
    VECTOR_FREE(pending);
    free(reached);
    return returns;
}

// Returns the outputs that may still be growing.
static Slots mark_shared(const Flow *flow, Node *node, const bool *grows, Slots inputs) {
    Slots outputs = 0;
    for (uint32_t value = 0; value < node->steps.count; value++) {
        Step *step = &node->steps.items[value];
        if (!step->appends && !(step->kind == STEP_VARIABLE && grows[step->detail]) &&
            !(step->kind == STEP_SLOT && inputs >> step->detail & 1))
            continue;
        const Step *start = start_of_concats(node, value);
        step->is_shared =
            is_shared(flow, node, value, start->kind == STEP_SLOT ? STACK : start->detail);
        for (uint32_t i = 0; i < node->results.count && !step->is_shared; i++)
            outputs |= (Slots)(node->results.items[i] == value) << i;
    }
    return outputs;
}

static void mark_node(const Flow *flow, uint32_t index, bool *grows) {
    Node *node = &flow->nodes.items[index];
    FOR_EACH (binding, node->bindings) {
        const Step *start = start_of_concats(node, binding->value);
        if (start->kind == STEP_VARIABLE && start->detail == binding->variable)
            grows[binding->variable] |= mark_appends(flow, node, binding->value, binding->variable);
    }
    for (uint32_t i = 0; i < node->results.count; i++)
        if (comes_round(flow, index, i))
            mark_appends(flow, node, node->results.items[i], STACK);
}

void find_appends(Flow *flow) {
    bool *grows = NEW_ARRAY(bool, flow->variables.count);
    Slots *growing = NEW_ARRAY(Slots, flow->nodes.count);
    Indices pending = {0};
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        mark_node(flow, i, grows);
        PUSH(pending, i);
    }
    while (pending.count) {
        uint32_t index = POP(pending);
        Node *node = &flow->nodes.items[index];
        pass_on(node, mark_shared(flow, node, grows, growing[index]), growing, &pending);
    }
    VECTOR_FREE(pending);
    free(growing);
    free(grows);
}

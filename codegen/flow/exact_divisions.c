// A quotient is usually a fraction. But a program that has just tested `n d mod`, or subtracted it
// from n, and now divides by d, most likely expects a whole number. This is only a guess, and the
// code that relies on it checks it.
#include "codegen/flow/passes.h"

// How many nodes may lie between the test and the division.
enum {
    MAX_DISTANCE = 3
};

typedef struct {
    const Node *node;
    const Step *step;
} Located;

static Located operand(Located user, uint32_t index) {
    return (Located){user.node, source_of(user.node, user.step, index)};
}

// Values that arrive on the stack cannot be told apart here, and get the benefit of the doubt.
static bool seem_the_same(const Flow *flow, const Step *a, const Step *b) {
    const Constant *first = constant_of(flow, a, CONSTANT_IMMEDIATE);
    const Constant *second = constant_of(flow, b, CONSTANT_IMMEDIATE);
    if (first || second)
        return first && second && first->value == second->value;
    if (a->kind == STEP_VARIABLE && b->kind == STEP_VARIABLE)
        return a->detail == b->detail;
    return a == b || a->kind == STEP_SLOT || b->kind == STEP_SLOT;
}

static bool is_remainder_of(const Flow *flow, Located value, const Step *dividend,
                            const Step *divisor) {
    return is_operation(value.step, OP_MOD) &&
           seem_the_same(flow, operand(value, 0).step, dividend) &&
           seem_the_same(flow, operand(value, 1).step, divisor);
}

static bool tests_remainder(const Flow *flow, const Node *node, Located division) {
    if (node->kind != NODE_BRANCH)
        return false;
    Located test = {node, &node->steps.items[node->selector]};
    if (is_operation(test.step, OP_NOT))
        test = operand(test, 0);
    return test.step->kind == STEP_OPERATION && test.step->operand_count == 2 &&
           is_remainder_of(flow, operand(test, 0), operand(division, 0).step,
                           operand(division, 1).step);
}

static bool drops_remainder(const Flow *flow, Located division) {
    Located dividend = operand(division, 0);
    return is_operation(dividend.step, OP_SUB) &&
           is_remainder_of(flow, operand(dividend, 1), operand(dividend, 0).step,
                           operand(division, 1).step);
}

static bool is_rounded(const Node *node, const Step *division) {
    FOR_EACH (step, node->steps) {
        if (step->kind == STEP_FLOOR_DIV && step->first_operand == division->first_operand)
            return true;
        bool rounds = is_operation(step, OP_CEIL) || is_operation(step, OP_ROUND) ||
                      is_operation(step, OP_TRUNC);
        if (rounds && source_of(node, step, 0) == division)
            return true;
    }
    return false;
}

static bool is_likely_exact(const Flow *flow, const uint32_t *before, uint32_t index,
                            Located division) {
    if (is_rounded(division.node, division.step))
        return false;
    for (uint32_t distance = 0; distance < MAX_DISTANCE && before[index] != NONE; distance++) {
        index = before[index];
        if (tests_remainder(flow, &flow->nodes.items[index], division))
            return true;
    }
    return drops_remainder(flow, division);
}

// By node: its only predecessor, or NONE.
static uint32_t *only_predecessors(const Flow *flow) {
    uint32_t *before = NEW_ARRAY(uint32_t, flow->nodes.count);
    uint32_t *count = NEW_ARRAY(uint32_t, flow->nodes.count);
    before[0] = NONE;
    count[0] = 1;
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        FOR_EACH (edge, flow->nodes.items[i].edges)
            before[edge->target] = count[edge->target]++ ? NONE : i;
    free(count);
    return before;
}

void find_exact_divisions(Flow *flow) {
    uint32_t *before = only_predecessors(flow);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = &flow->nodes.items[i];
        FOR_EACH (step, node->steps)
            if (is_operation(step, OP_DIV))
                step->likely_exact = is_likely_exact(flow, before, i, (Located){node, step});
    }
    free(before);
}

#include "codegen/facts/reductions.h"

// With a counter of 32 bits, such terms add up to at most 2^52.
#define MAX_TERM 0x1p20

static bool loops_to_itself(const Node *node, uint32_t index) {
    return node->kind == NODE_BRANCH &&
           (node->edges.items[0].target == index || node->edges.items[1].target == index);
}

// Whether the next round finds the value where this one found the input.
static bool replaces(const Node *node, uint32_t value, const Step *input) {
    if (input->kind == STEP_SLOT)
        return node->inputs == node->outputs && node->results.items[input->detail] == value;
    FOR_EACH (binding, node->bindings)
        if (input->kind == STEP_VARIABLE && binding->variable == input->detail)
            return binding->written && binding->value == value;
    return false;
}

static Fact fact_on_entry(const Walk *walk, const Step *input) {
    return input->kind == STEP_SLOT
               ? walk->inference->at_entry[walk->index][input->detail]
               : variable_at_entry(walk->inference, walk->index, input->detail);
}

// Its guard checks nothing but that it stays below 2^53.
static bool may_only_overflow(const Walk *walk, Fact sum) {
    return walk->guarded && is_integer(sum) &&
           (sum.high == MAX_WHOLE || sum.high >= walk->proven.high) &&
           (sum.low == -MAX_WHOLE || sum.low <= walk->proven.low);
}

// For the step that has just been walked, with one operand as the input. True if it is a counter.
static bool examine(const Walk *walk, uint32_t value, uint32_t operand, Reductions *found) {
    const Step *step = &walk->node->steps.items[value];
    const Step *input = source_of(walk->node, step, operand);
    Fact other = *operand_fact(walk, step, 1 - operand);
    if (!replaces(walk->node, value, input) || !is_integer(other) ||
        !is_integer(fact_on_entry(walk, input)))
        return false;
    bool is_narrow = fits_32_bits(fact_on_entry(walk, input));
    if ((step->detail == OP_MIN || step->detail == OP_MAX) && is_narrow && fits_32_bits(other))
        PUSH(*found, (Reduction){REDUCTION_EXTREME, input, value});
    if (step->detail == OP_ADD && lies_within(other, -MAX_TERM, MAX_TERM) &&
        may_only_overflow(walk, walk->facts[value]))
        PUSH(*found, (Reduction){REDUCTION_SUM, input, value});
    return step->detail == OP_ADD && is_narrow && other.low >= 1;
}

Reductions find_reductions(Inference *inference, uint32_t node) {
    Reductions found = {0};
    Walk walk = walk_begin(inference, node);
    bool is_counted = false;
    bool is_loop = loops_to_itself(walk.node, node);
    for (uint32_t i = 0; is_loop && i < walk.node->steps.count && walk_step(&walk, i); i++) {
        const Step *step = &walk.node->steps.items[i];
        if (step->kind == STEP_OPERATION && step->operand_count == 2)
            for (uint32_t operand = 0; operand < 2; operand++)
                is_counted |= examine(&walk, i, operand, &found);
    }
    walk_end(&walk);
    found.count = is_counted ? found.count : 0;
    return found;
}

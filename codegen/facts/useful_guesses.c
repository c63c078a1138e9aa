// A failed guess slows the rest of its island, so one is made only where an integer pays: as an
// index, in a remainder or bit operation, or in a comparison with another. A factorial that is only
// printed, or a measurement that is only summed, stays a double.
#include "codegen/facts/infer.h"
#include "codegen/facts/ranges.h"

static bool wants_integers(const Step *step) {
    if (step->kind != STEP_OPERATION)
        return step->kind == STEP_FLOOR_DIV || step->kind == STEP_FOREIGN;
    return step->detail == OP_DIV ? step->likely_exact
                                  : step->detail == OP_MOD || works_on_bits(step->detail);
}

static bool compares_integers(const Walk *walk, const Step *step) {
    bool compares = is_operation(step, OP_EQ) || is_operation(step, OP_NEQ) ||
                    is_operation(step, OP_LT) || is_operation(step, OP_GT) ||
                    is_operation(step, OP_LTE) || is_operation(step, OP_GTE);
    return compares && is_whole(*operand_fact(walk, step, 0)) &&
           is_whole(*operand_fact(walk, step, 1));
}

static Guesses demand_of(const Walk *walk, const Step *step) {
    uint32_t first = step->operand_count;
    if (wants_integers(step) || compares_integers(walk, step))
        first = 0;
    else if (is_operation(step, OP_GET) || is_operation(step, OP_SET))
        first = step->operand_count - 1;
    Guesses demand = 0;
    for (uint32_t i = first; i < step->operand_count; i++)
        if (!(operand_fact(walk, step, i)->flags & MAY_BE_FRACTION))
            demand |= operand_fact(walk, step, i)->guesses;
    return demand;
}

Guesses find_idle_guesses(Inference *inference) {
    Guesses made = 0;
    Guesses demanded = 0;
    for (uint32_t node = 0; node < inference->flow->nodes.count; node++) {
        if (!is_reached(inference, node))
            continue;
        Walk walk = walk_begin(inference, node);
        for (uint32_t i = 0; i < walk.node->steps.count && walk_step(&walk, i); i++) {
            made |= walk.facts[i].guesses;
            if (inference->islands->island_of[node] != NONE)
                demanded |= demand_of(&walk, &walk.node->steps.items[i]);
        }
        walk_end(&walk);
    }
    return made & ~demanded;
}

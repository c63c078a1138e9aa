// Few numbers can be proved whole: a size read from input might be 2.5, and a sum might pass 2^53.
// Most are whole all the same. The speculative version of the program assumes so wherever these
// rules find it likely, and checks each assumption with a guard.
#include "codegen/facts/ranges.h"
#include "codegen/facts/reductions.h"
#include "codegen/facts/transfer.h"

// A constant factor this large is that of a hash or a random number generator, which may overflow.
#define LARGE_FACTOR 0x1p22

#define SMALL_STEP 127

static Fact whole_part(Fact proven, double low, double high, uint8_t kept_flags) {
    proven.flags &= kept_flags;
    return range_clamp(proven, low, high);
}

static Fact any_whole(Fact proven, uint8_t kept_flags) {
    return whole_part(proven, -MAX_WHOLE, MAX_WHOLE, kept_flags);
}

static bool is_large_constant(Fact fact) {
    return fact.low == fact.high && !lies_within(fact, -LARGE_FACTOR, LARGE_FACTOR);
}

// The quotient of whole numbers, for a divisor that turns out positive.
static Fact whole_quotient(Fact a, Fact b, Fact proven) {
    Fact divisor = range_clamp(b, 1, MAX_WHOLE);
    if (!is_whole(a) || !is_whole(b) || !divisor.types)
        return proven;
    return range_of_floor_division(a, divisor);
}

// A shift is taken to go the way that it says, and to lose no bits at the top.
static Fact whole_shift(OpCode op, Fact a, Fact b, Fact proven) {
    Fact count = range_clamp(b, 0, MAX_WHOLE);
    if (!count.types)
        return proven;
    return whole_part(range_of(op, a, count), a.low < 0 ? -MAX_WHOLE : 0, MAX_WHOLE, 0);
}

// A shift whose result is masked at once is meant to overflow, and is exact without a guess.
static bool is_masked_shift(const Node *node, const Step *step) {
    for (const Step *user = step + 1; is_operation(step, OP_SHL) && user <= &LAST(node->steps);
         user++)
        if ((is_operation(user, OP_BAND) || is_operation(user, OP_MOD)) &&
            (source_of(node, user, 0) == step || source_of(node, user, 1) == step))
            return true;
    return false;
}

static Fact likely_operation(const Step *step, Fact a, Fact b, Fact proven) {
    bool whole_operands = is_whole(a) && is_whole(b);
    switch (step->detail) {
    case OP_PARSE: return whole_part(proven, 0, INT32_MAX, 0);
    case OP_MUL:
        if (is_large_constant(a) || is_large_constant(b))
            return proven;
        return whole_operands ? any_whole(proven, MAY_BE_NEGATIVE_ZERO) : proven;
    case OP_ADD:
    case OP_SUB: return whole_operands ? any_whole(proven, MAY_BE_NEGATIVE_ZERO) : proven;
    case OP_DIV: return step->likely_exact ? whole_quotient(a, b, proven) : proven;
    case OP_MOD:
        return is_whole(b) && !(a.flags & MAY_BE_FRACTION) ? any_whole(proven, MAY_BE_NEGATIVE_ZERO)
                                                           : proven;
    case OP_POW:
        if (!whole_operands || b.low < 0)
            return proven;
        return whole_part(proven, a.low < 0 ? -MAX_WHOLE : 0, MAX_WHOLE, 0);
    case OP_FLOOR: return any_whole(proven, 0);
    case OP_CEIL:
    case OP_ROUND:
    case OP_TRUNC: return any_whole(proven, MAY_BE_NEGATIVE_ZERO);
    case OP_BAND:
    case OP_BOR:
    case OP_BXOR:
    case OP_BNOT: return whole_operands ? any_whole(proven, 0) : proven;
    case OP_SHL:
    case OP_SHR: return whole_operands ? whole_shift(step->detail, a, b, proven) : proven;
    default: return proven;
    }
}

// Items that grow in small steps are counts or distances. Assuming that they fit 32 bits halves the
// size of their lists.
static bool steps_an_item(const Step *step, Fact a, Fact b) {
    return (is_operation(step, OP_ADD) || is_operation(step, OP_SUB)) && (a.flags & MAY_BE_ITEM) &&
           is_whole(a) && lies_within(a, INT32_MIN, INT32_MAX) && is_whole(b) &&
           lies_within(b, -SMALL_STEP, SMALL_STEP);
}

static Fact likely_result(const Step *step, Fact a, Fact b, Fact proven) {
    if (steps_an_item(step, a, b) || steps_an_item(step, b, a))
        return range_clamp(proven, INT32_MIN, INT32_MAX);
    if (is_whole(proven))
        return proven;
    if (step->kind != STEP_FLOOR_DIV)
        return likely_operation(step, a, b, proven);
    return is_whole(a) && is_whole(b) ? whole_quotient(a, b, proven) : any_whole(proven, 0);
}

static Fact assume(Walk *walk, Fact likely, Fact proven) {
    walk->guarded =
        is_whole(likely) && !(is_whole(proven) && lies_within(proven, likely.low, likely.high));
    walk->proven = proven;
    return walk->guarded ? likely : proven;
}

// A sum of small terms takes too long to overflow to be a risk, and so counts as no guess.
static Guesses guess_of(const Step *step, Fact a, Fact b) {
    bool adds = is_operation(step, OP_ADD) || is_operation(step, OP_SUB);
    if (adds && (lies_within(a, INT32_MIN, INT32_MAX) || lies_within(b, INT32_MIN, INT32_MAX)))
        return 0;
    return (Guesses)1 << (step->origin.position * 0x9E3779B1U >> 26);
}

Fact speculate(Walk *walk, const Step *step, Fact proven) {
    if (!walk->inference->general || !is_arithmetic(step) || !proven.types)
        return proven;
    Fact a = *operand_fact(walk, step, 0);
    Fact b = *operand_fact(walk, step, step->operand_count - 1);
    Guesses guess = guess_of(step, a, b);
    Fact result = proven;
    if (step->restartable && !(guess & walk->inference->forgone) &&
        !is_masked_shift(walk->node, step))
        result = assume(walk, likely_result(step, a, b, proven), proven);
    if (!(result.flags & MAY_BE_FRACTION))
        result.guesses = a.guesses | b.guesses | (walk->guarded ? guess : 0);
    return result;
}

void speculate_room(Walk *walk, Fact *operand) {
    if (walk->inference->general && is_integer(*operand))
        *operand = assume(walk, range_clamp(*operand, -ROOMY, ROOMY), *operand);
}

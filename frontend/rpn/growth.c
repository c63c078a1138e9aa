// Which arithmetic is likely to outgrow 64 bits. This is only a hint. An overflow that was not
// expected leaves the fast version of the program, while one that was slows just the values that
// come of it.
#include "frontend/rpn/survey.h"
#include "runtime/rpn/numeral.h"
#include "runtime/rpn/operations.h"

enum {
    SITE_BITS = 64,
    // A constant factor of this many bits marks a hash or a random number generator.
    WIDE_FACTOR_BITS = 34,
};

static bool is_constant(const Survey *survey, Estimate estimate, int64_t *constant) {
    if (!is_settled(estimate))
        return false;
    Slice text = rpn_estimate_spelling(&survey->spellings, estimate, 0);
    RpnNumeral numeral = rpn_read_numeral(text.bytes, text.length);
    *constant = numeral.small;
    return numeral.kind == RPN_SMALL_NUMERAL;
}

static bool constants_overflow(RpnWord word, int64_t a, int64_t b) {
    int64_t result = 0;
    switch (word) {
    case RPN_PLUS: return __builtin_add_overflow(a, b, &result);
    case RPN_MINUS: return __builtin_sub_overflow(a, b, &result);
    case RPN_MULTIPLY: return __builtin_mul_overflow(a, b, &result);
    case RPN_POWER: return b >= 0 && !rpn_small_power(a, b, &result);
    default: return false;
    }
}

static bool is_wide_factor(int64_t factor) {
    return factor >> WIDE_FACTOR_BITS != 0 && factor >> WIDE_FACTOR_BITS != -1;
}

static Sites site_of(Survey *survey, const Term *term) {
    if (table_get(&survey->site_numbers, term->position) == NONE)
        table_put(&survey->site_numbers, term->position, survey->site_numbers.count);
    return (Sites)1 << table_get(&survey->site_numbers, term->position) % SITE_BITS;
}

// A product that feeds itself grows like a factorial, and a sum that feeds both its operands like
// the Fibonacci numbers. But a recursion that sums its results only counts what it has done.
static void follow_feedback(const Cursor *cursor, const Term *term, Estimate a, Estimate b,
                            Estimate *result) {
    bool is_sum = term->word == RPN_PLUS && !cursor->routine->may_recurse;
    if (term->word != RPN_MULTIPLY && !is_sum)
        return;
    Sites site = site_of(cursor->survey, term);
    result->may_be_big |= (site & (is_sum ? a.sources & b.sources : a.sources | b.sources)) != 0;
    result->sources |= site;
}

void rpn_estimate_growth(const Cursor *cursor, const Term *term, Estimate a, Estimate b,
                         Estimate *result) {
    RpnWord word = term->word;
    bool is_step = word == RPN_INCREMENT || word == RPN_DECREMENT;
    int64_t x = 0;
    int64_t y = word == RPN_DECREMENT ? -1 : is_step;
    bool knows_x = is_constant(cursor->survey, a, &x);
    bool knows_y = is_step || is_constant(cursor->survey, b, &y);
    result->may_be_big = b.may_be_big || (a.may_be_big && word != RPN_MODULUS);
    if (word != RPN_MODULUS && word != RPN_SLASH && word != RPN_DIVIDE)
        result->sources = a.sources | b.sources;
    if (knows_x && knows_y)
        result->may_be_big = constants_overflow(is_step ? RPN_PLUS : word, x, y);
    else if (word == RPN_POWER)
        result->may_be_big |= !knows_y || y > HIGHEST_INLINE_POWER;
    else if (knows_x || knows_y)
        result->may_be_big |= word == RPN_MULTIPLY && is_wide_factor(knows_x ? x : y);
    else if (result->kinds == KIND_INTEGER)
        follow_feedback(cursor, term, a, b, result);
}

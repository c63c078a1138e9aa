#include "codegen/facts/ranges.h"

#include <math.h>

static Fact any_number(void) {
    return fact_of_types(TP_TYPE_NUMBER);
}

static uint8_t flag_if(bool condition, uint8_t flag) {
    return condition ? flag : 0;
}

static bool may_be_infinite(Fact a) {
    return isinf(a.low) || isinf(a.high);
}

static bool may_have_sign(Fact a) {
    return a.low < 0 || (a.flags & MAY_BE_NEGATIVE_ZERO);
}

static double magnitude(Fact a) {
    return fmax(fabs(a.low), fabs(a.high));
}

static uint8_t inherited(Fact a, Fact b) {
    return (a.flags | b.flags) & (MAY_BE_FRACTION | MAY_BE_NAN);
}

static Fact negated(Fact a) {
    return fact_of_range(-a.high, -a.low, a.flags | MAY_BE_NEGATIVE_ZERO);
}

static Fact sum(Fact a, Fact b) {
    bool opposed =
        (a.high == INFINITY && b.low == -INFINITY) || (a.low == -INFINITY && b.high == INFINITY);
    return fact_of_range(a.low + b.low, a.high + b.high,
                         inherited(a, b) | (a.flags & b.flags & MAY_BE_NEGATIVE_ZERO) |
                             flag_if(opposed, MAY_BE_NAN));
}

// A corner of zero times infinity, or the like, has neighbours of any size with its sign.
static Fact from_corners(const double corners[4], bool signs, uint8_t flags) {
    double low = INFINITY;
    double high = -INFINITY;
    for (int i = 0; i < 4; i++) {
        if (isnan(corners[i]))
            return fact_of_range(signs ? -INFINITY : 0, INFINITY, flags);
        low = fmin(low, corners[i]);
        high = fmax(high, corners[i]);
    }
    return fact_of_range(low, high, flags);
}

static Fact product(Fact a, Fact b) {
    double corners[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    bool signs = may_have_sign(a) || may_have_sign(b);
    bool undefined =
        (may_be_zero(a) && may_be_infinite(b)) || (may_be_zero(b) && may_be_infinite(a));
    bool signed_zero = (may_be_zero(a) && may_have_sign(b)) ||
                       (may_be_zero(b) && may_have_sign(a)) ||
                       ((a.flags | b.flags) & MAY_BE_NEGATIVE_ZERO) ||
                       (signs && (a.flags & b.flags & MAY_BE_FRACTION));
    return from_corners(corners, signs,
                        inherited(a, b) | flag_if(signed_zero, MAY_BE_NEGATIVE_ZERO) |
                            flag_if(undefined, MAY_BE_NAN));
}

static Fact absolute(Fact a) {
    double least = may_be_zero(a) ? 0 : fmin(fabs(a.low), fabs(a.high));
    return fact_of_range(least, magnitude(a), inherited(a, a));
}

Fact range_of_square(Fact a) {
    Fact size = absolute(a);
    return fact_of_range(size.low * size.low, size.high * size.high, size.flags);
}

static Fact quotient(Fact a, Fact b) {
    bool signs = may_have_sign(a) || may_have_sign(b);
    bool undefined =
        (may_be_zero(a) && may_be_zero(b)) || (may_be_infinite(a) && may_be_infinite(b));
    // A whole number over a finite one is too large to round to zero.
    bool signed_zero = may_have_sign(b) || (a.flags & MAY_BE_NEGATIVE_ZERO) ||
                       (signs && ((a.flags & MAY_BE_FRACTION) || may_be_infinite(b)));
    uint8_t flags = inherited(a, b) | MAY_BE_FRACTION | flag_if(signed_zero, MAY_BE_NEGATIVE_ZERO) |
                    flag_if(undefined, MAY_BE_NAN);
    if (may_be_zero(b))
        return fact_of_range(signs ? -INFINITY : 0, INFINITY, flags);
    double corners[] = {a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high};
    return from_corners(corners, signs, flags);
}

static Fact remainder_of(Fact a, Fact b) {
    uint8_t flags = inherited(a, b) | flag_if(may_have_sign(a), MAY_BE_NEGATIVE_ZERO) |
                    flag_if(may_be_zero(b) || may_be_infinite(a), MAY_BE_NAN);
    double bound = magnitude(b);
    if (!(flags & MAY_BE_FRACTION) && bound >= 1)
        bound -= bound <= MAX_WHOLE;
    // A small divisor's bound is taken whole, so that a loop around it settles at once.
    if (bound > INT32_MAX)
        bound = fmin(bound, magnitude(a));
    return fact_of_range(a.low < 0 ? -bound : 0, a.high > 0 ? bound : 0, flags);
}

static Fact rounded(Fact a, double (*function)(double)) {
    bool reaches_zero = function != floor && a.low < 0 && (a.flags & MAY_BE_FRACTION);
    return fact_of_range(function(a.low), function(a.high),
                         (a.flags & ~MAY_BE_FRACTION) |
                             flag_if(reaches_zero, MAY_BE_NEGATIVE_ZERO));
}

Fact range_of_floor_division(Fact a, Fact b) {
    return rounded(quotient(a, b), floor);
}

static Fact square_root(Fact a) {
    return fact_of_range(sqrt(fmax(a.low, 0)), sqrt(fmax(a.high, 0)),
                         a.flags | MAY_BE_FRACTION | flag_if(a.low < 0, MAY_BE_NAN));
}

// The integer that a bit operation makes of its operand.
static Fact as_bits(Fact a) {
    Fact bits = fact_of_range(fmin(fmax(trunc(a.low), -0x1p63), 0x1p63),
                              fmin(fmax(trunc(a.high), -0x1p63), 0x1p63), 0);
    if (a.flags & MAY_BE_NAN)
        fact_include(&bits, fact_of_number(0), false);
    return bits;
}

// Any combination of the two numbers' bits.
static Fact mixed_bits(Fact a, Fact b) {
    double largest = fmax(magnitude(a), magnitude(b));
    double span = 1;
    while (span <= largest)
        span *= 2;
    return fact_of_range(a.low < 0 || b.low < 0 ? -span : 0, span - 1, 0);
}

static Fact masked_bits(Fact a, Fact b) {
    if (a.low < 0 && b.low < 0)
        return mixed_bits(a, b);
    return fact_of_range(0, fmin(a.low < 0 ? INFINITY : a.high, b.low < 0 ? INFINITY : b.high), 0);
}

static Fact shifted_bits(OpCode op, Fact a, Fact count) {
    Fact any = fact_of_range(-0x1p63, 0x1p63, 0);
    if (count.low < 0 || !is_whole(a))
        return any;
    if (op == OP_SHR) {
        int least = (int)fmin(count.low, 64);
        return fact_of_range(fmin(floor(ldexp(a.low, -least)), 0),
                             fmax(floor(ldexp(a.high, -least)), 0), 0);
    }
    int most = (int)fmin(count.high, 64);
    Fact result = fact_of_range(fmin(ldexp(a.low, most), 0), fmax(ldexp(a.high, most), 0), 0);
    return magnitude(result) < 0x1p63 ? result : any;
}

static Fact inverted_bits(Fact a) {
    return is_whole(a) ? fact_of_range(-a.high - 1, -a.low - 1, 0)
                       : fact_of_range(-0x1p63, 0x1p63, 0);
}

Fact range_of(OpCode op, Fact a, Fact b) {
    switch (op) {
    case OP_ADD: return sum(a, b);
    case OP_SUB: return sum(a, negated(b));
    case OP_MUL: return product(a, b);
    case OP_DIV: return quotient(a, b);
    case OP_MOD: return remainder_of(a, b);
    case OP_NEG: return negated(a);
    case OP_ABS: return absolute(a);
    case OP_SQRT: return square_root(a);
    case OP_FLOOR: return rounded(a, floor);
    case OP_CEIL: return rounded(a, ceil);
    case OP_TRUNC: return rounded(a, trunc);
    case OP_ROUND: return rounded(a, nearbyint);
    case OP_MIN: return fact_of_range(fmin(a.low, b.low), fmin(a.high, b.high), a.flags | b.flags);
    case OP_MAX: return fact_of_range(fmax(a.low, b.low), fmax(a.high, b.high), a.flags | b.flags);
    case OP_BAND: return masked_bits(as_bits(a), as_bits(b));
    case OP_BOR:
    case OP_BXOR: return mixed_bits(as_bits(a), as_bits(b));
    case OP_SHL:
    case OP_SHR: return shifted_bits(op, as_bits(a), as_bits(b));
    case OP_MUL32:
    case OP_ROTL32: return fact_of_range(0, UINT32_MAX, 0);
    case OP_BNOT: return inverted_bits(as_bits(a));
    default: return any_number();
    }
}

Fact range_clamp(Fact a, double low, double high) {
    low = fmax(a.low, low);
    high = fmin(a.high, high);
    if (!(a.flags & MAY_BE_FRACTION)) {
        low = ceil(low);
        high = floor(high);
    }
    if (low > high)
        return a.flags & MAY_BE_NAN ? a : (Fact){0};
    Fact clamped = fact_of_range(low, high, a.flags);
    clamped.guesses = a.guesses;
    return clamped;
}

static void assume_order(Fact *smaller, Fact *larger, bool strictly) {
    double high = strictly ? nextafter(larger->high, -INFINITY) : larger->high;
    double low = strictly ? nextafter(smaller->low, INFINITY) : smaller->low;
    *smaller = range_clamp(*smaller, -INFINITY, high);
    *larger = range_clamp(*larger, low, INFINITY);
}

static void assume_equal(Fact *a, Fact *b) {
    if (a->flags & b->flags & MAY_BE_NAN)
        return;
    a->flags &= ~MAY_BE_NAN;
    b->flags &= ~MAY_BE_NAN;
    assume_order(a, b, false);
    if (a->types && b->types)
        assume_order(b, a, false);
}

// Only a bound can be shaved off an interval.
static void exclude(Fact *a, Fact other) {
    if (other.low != other.high || (other.flags & MAY_BE_NAN))
        return;
    if (other.low == 0)
        a->flags &= ~MAY_BE_NEGATIVE_ZERO;
    if (a->low == other.low)
        *a = range_clamp(*a, nextafter(a->low, INFINITY), INFINITY);
    else if (a->high == other.low)
        *a = range_clamp(*a, -INFINITY, nextafter(a->high, -INFINITY));
}

void range_assume(OpCode op, bool outcome, Fact *a, Fact *b) {
    if (op == OP_EQ && outcome) {
        assume_equal(a, b);
    } else if (op == OP_EQ) {
        Fact old_a = *a;
        exclude(a, *b);
        exclude(b, old_a);
    } else if (outcome || !((a->flags | b->flags) & MAY_BE_NAN)) {
        a->flags &= ~MAY_BE_NAN;
        b->flags &= ~MAY_BE_NAN;
        bool a_is_smaller = (op == OP_LT || op == OP_LTE) == outcome;
        bool strictly = (op == OP_LT || op == OP_GT) == outcome;
        assume_order(a_is_smaller ? a : b, a_is_smaller ? b : a, strictly);
    }
}

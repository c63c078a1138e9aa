// The operations on numbers and booleans that need nothing from libm.
#include "runtime/core/operations.h"

#include <math.h>

TpValue tp_add(TpValue a, TpValue b) {
    return tp_from_number(tp_as_number(a) + tp_as_number(b));
}

TpValue tp_sub(TpValue a, TpValue b) {
    return tp_from_number(tp_as_number(a) - tp_as_number(b));
}

TpValue tp_mul(TpValue a, TpValue b) {
    return tp_from_number(tp_as_number(a) * tp_as_number(b));
}

TpValue tp_div(TpValue a, TpValue b) {
    return tp_from_number(tp_as_number(a) / tp_as_number(b));
}

TpValue tp_neg(TpValue a) {
    return tp_from_number(-tp_as_number(a));
}

TpValue tp_abs(TpValue a) {
    return tp_from_number(fabs(tp_as_number(a)));
}

TpValue tp_min(TpValue a, TpValue b) {
    if (isunordered(tp_as_number(a), tp_as_number(b)))
        return TP_NAN;
    if (tp_as_number(a) == tp_as_number(b))
        return a | b; // they differ at most in the sign of a zero
    return tp_as_number(a) < tp_as_number(b) ? a : b;
}

TpValue tp_max(TpValue a, TpValue b) {
    if (isunordered(tp_as_number(a), tp_as_number(b)))
        return TP_NAN;
    if (tp_as_number(a) == tp_as_number(b))
        return a & b; // they differ at most in the sign of a zero
    return tp_as_number(a) > tp_as_number(b) ? a : b;
}

TpValue tp_gt(TpValue a, TpValue b) {
    return tp_from_boolean(tp_as_number(a) > tp_as_number(b));
}

TpValue tp_lt(TpValue a, TpValue b) {
    return tp_from_boolean(tp_as_number(a) < tp_as_number(b));
}

TpValue tp_gte(TpValue a, TpValue b) {
    return tp_from_boolean(tp_as_number(a) >= tp_as_number(b));
}

TpValue tp_lte(TpValue a, TpValue b) {
    return tp_from_boolean(tp_as_number(a) <= tp_as_number(b));
}

TpValue tp_not(TpValue a) {
    return tp_from_boolean(a != TP_TRUE);
}

TpValue tp_and(TpValue a, TpValue b) {
    return a & b;
}

TpValue tp_or(TpValue a, TpValue b) {
    return a | b;
}

TpValue tp_xor(TpValue a, TpValue b) {
    return tp_from_boolean(a != b);
}

// Truncates, stopping at the limits. NaN becomes 0.
static int64_t to_integer(TpValue value) {
    double number = tp_as_number(value);
    if (fabs(number) < 0x1p63)
        return (int64_t)number;
    if (isnan(number))
        return 0;
    return number < 0 ? INT64_MIN : INT64_MAX;
}

static TpValue from_integer(int64_t integer) {
    return tp_from_number((double)integer);
}

TpValue tp_band(TpValue a, TpValue b) {
    return from_integer(to_integer(a) & to_integer(b));
}

TpValue tp_bor(TpValue a, TpValue b) {
    return from_integer(to_integer(a) | to_integer(b));
}

TpValue tp_bxor(TpValue a, TpValue b) {
    return from_integer(to_integer(a) ^ to_integer(b));
}

TpValue tp_bnot(TpValue a) {
    return from_integer(~to_integer(a));
}

static TpValue shift(int64_t bits, int64_t count, bool left) {
    uint64_t distance = count < 0 ? -(uint64_t)count : (uint64_t)count;
    if (left == (count < 0))
        return from_integer(bits >> (distance < 64 ? distance : 63));
    return from_integer(distance < 64 ? (int64_t)((uint64_t)bits << distance) : 0);
}

TpValue tp_shl(TpValue a, TpValue b) {
    return shift(to_integer(a), to_integer(b), true);
}

TpValue tp_shr(TpValue a, TpValue b) {
    return shift(to_integer(a), to_integer(b), false);
}

// Every use of libm is in this file, so that a program without one does not load that library.
#include "runtime/core/operations.h"

#include <math.h>

static bool is_small_integer(double number) {
    return fabs(number) < 0x1p62 && (double)(int64_t)number == number;
}

// Like fmod, an integer remainder is exact, and it is several times as fast.
TpValue tp_mod(TpValue a, TpValue b) {
    double dividend = tp_as_number(a);
    double divisor = tp_as_number(b);
    if (is_small_integer(dividend) && is_small_integer(divisor) && divisor != 0)
        return tp_from_number(copysign((double)((int64_t)dividend % (int64_t)divisor), dividend));
    return tp_from_number(fmod(dividend, divisor));
}

TpValue tp_pow(TpValue a, TpValue b) {
    return tp_from_number(pow(tp_as_number(a), tp_as_number(b)));
}

TpValue tp_atan2(TpValue a, TpValue b) {
    return tp_from_number(atan2(tp_as_number(a), tp_as_number(b)));
}

#define UNARY(name, function)                                                                      \
    TpValue name(TpValue a) {                                                                      \
        return tp_from_number(function(tp_as_number(a)));                                          \
    }

UNARY(tp_sqrt, sqrt)
UNARY(tp_ceil, ceil)
UNARY(tp_floor, floor)
UNARY(tp_round, rint)
UNARY(tp_trunc, trunc)
UNARY(tp_exp, exp)
UNARY(tp_ln, log)
UNARY(tp_log2, log2)
UNARY(tp_log10, log10)
UNARY(tp_sin, sin)
UNARY(tp_cos, cos)
UNARY(tp_tan, tan)
UNARY(tp_asin, asin)
UNARY(tp_acos, acos)
UNARY(tp_atan, atan)
UNARY(tp_sinh, sinh)
UNARY(tp_cosh, cosh)
UNARY(tp_tanh, tanh)
UNARY(tp_asinh, asinh)
UNARY(tp_acosh, acosh)
UNARY(tp_atanh, atanh)

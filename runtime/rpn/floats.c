// Where RPN's floats differ from C's.
#include "runtime/core/fail.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/operations.h"

#include <math.h>

void rpn_fail_zero_divisor(void) {
    tp_fail(RPN_CODE_ZERO_DIVISOR, "cannot divide by zero");
}

void rpn_fail_domain(TpValue a) {
    tp_fail(TP_CODE_BAD_VALUE, "is not defined for %s", tp_brief(a));
}

// What truncating division leaves.
static double leftover(double dividend, double divisor) {
    if (divisor == 0)
        rpn_fail_zero_divisor();
    return fmod(dividend, divisor);
}

static bool signs_differ(double remainder, double divisor) {
    return remainder != 0 && (remainder < 0) != (divisor < 0);
}

TpValue rpn_float_modulo(TpValue a, TpValue b) {
    double divisor = tp_as_number(b);
    double remainder = leftover(tp_as_number(a), divisor);
    if (remainder == 0)
        return tp_from_number(copysign(0, divisor));
    return tp_from_number(signs_differ(remainder, divisor) ? remainder + divisor : remainder);
}

// The quotient agrees with the remainder, which the floor of a rounded division need not.
TpValue rpn_float_floor_divide(TpValue a, TpValue b) {
    double dividend = tp_as_number(a);
    double divisor = tp_as_number(b);
    double remainder = leftover(dividend, divisor);
    double quotient = (dividend - remainder) / divisor - signs_differ(remainder, divisor);
    if (quotient == 0)
        return tp_from_number(copysign(0, dividend / divisor));
    return tp_from_number(floor(quotient) + (quotient - floor(quotient) > 0.5));
}

TpValue rpn_float_power(TpValue a, TpValue b) {
    double base = tp_as_number(a);
    double power = pow(base, tp_as_number(b));
    if (isfinite(power) || !isfinite(base) || !isfinite(tp_as_number(b)))
        return tp_from_number(power);
    if (base == 0)
        tp_fail(RPN_CODE_ZERO_DIVISOR, "cannot raise zero to the negative power %s", tp_brief(b));
    if (isnan(power))
        tp_fail(TP_CODE_BAD_VALUE, "cannot raise the negative number %s to a fraction",
                tp_brief(a));
    tp_fail(RPN_CODE_TOO_LARGE, "has a result that is too large for a float");
}

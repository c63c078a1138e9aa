// Operands convert on use.
#include "runtime/rpn/conversions.h"

#include "runtime/core/fail.h"
#include "runtime/rpn/big.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/numeral.h"
#include "runtime/rpn/operations.h"

#include <math.h>

TpValue rpn_try_number(TpValue value) {
    if (tp_type_of(value) & RPN_TYPE_NUMBER)
        return value;
    if (tp_is_boolean(value))
        return rpn_from_small(value == TP_TRUE);
    if (!rpn_is_text(value))
        return TP_NULL;
    RpnNumeral numeral = rpn_read_numeral(tp_as_string(value)->bytes, tp_as_string(value)->length);
    switch (numeral.kind) {
    case RPN_SMALL_NUMERAL: return rpn_from_small(numeral.small);
    case RPN_FLOAT_NUMERAL: return tp_from_number(numeral.number);
    case RPN_BIG_NUMERAL:
        mpz_set_str(rpn_scratch(0), numeral.digits, 10);
        return rpn_from_mpz(rpn_scratch(0));
    default: return TP_NULL;
    }
}

TpValue rpn_number(TpValue a) {
    TpValue number = rpn_try_number(a);
    if (number == TP_NULL && rpn_is_text(a))
        tp_fail(TP_CODE_NOT_A_NUMBER, "needs a number, but found the text %s", tp_brief(a));
    if (number == TP_NULL)
        tp_fail_showing(a, TP_CODE_WRONG_TYPE, "needs a number, but found a list");
    return number;
}

TpValue rpn_whole(TpValue a) {
    a = rpn_number(a);
    if (!tp_is_number(a))
        return a;
    if (!isfinite(tp_as_number(a)))
        tp_fail(TP_CODE_BAD_VALUE, "cannot make a whole number of %s", tp_brief(a));
    mpz_set_d(rpn_scratch(0), tp_as_number(a));
    return rpn_from_mpz(rpn_scratch(0));
}

TpValue rpn_float(TpValue a) {
    a = rpn_number(a);
    if (tp_is_number(a))
        return a;
    if (rpn_is_small(a))
        return tp_from_number((double)rpn_as_small(a));
    RpnView views[2];
    double nearest =
        rpn_nearest_quotient(rpn_view(&views[0], a), rpn_view(&views[1], rpn_from_small(1)));
    if (isinf(nearest))
        tp_fail_showing(a, RPN_CODE_TOO_LARGE,
                        "needs a float, but the integer is too large for one");
    return tp_from_number(nearest);
}

TpValue rpn_count(TpValue a) {
    a = rpn_whole(a);
    RpnView view;
    return rpn_is_small(a) ? a : rpn_from_small(mpz_sgn(rpn_view(&view, a)) * INT64_MAX);
}

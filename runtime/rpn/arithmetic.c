// Arithmetic and comparisons on any two values.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/rpn/big.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/conversions.h"
#include "runtime/rpn/operations.h"
#include "runtime/values/list.h"

#include <math.h>

// Up to here, an integer is a float exactly.
#define EXACT_IN_FLOAT (INT64_C(1) << 53)

typedef enum {
    BOTH_SMALL,
    BOTH_INTEGERS,
    BOTH_FLOATS,
} Pairing;

// Converts two operands to a common kind.
static Pairing pair(TpValue *a, TpValue *b) {
    TpTypes types = tp_type_of(*a) | tp_type_of(*b);
    if (types & ~RPN_TYPE_NUMBER) {
        *b = rpn_number(*b);
        *a = rpn_number(*a);
        types = tp_type_of(*a) | tp_type_of(*b);
    }
    if (!(types & TP_TYPE_NUMBER))
        return types == TP_TYPE_INT64 ? BOTH_SMALL : BOTH_INTEGERS;
    *a = rpn_float(*a);
    *b = rpn_float(*b);
    return BOTH_FLOATS;
}

static Pairing pair_for_division(TpValue *a, TpValue *b) {
    Pairing pairing = pair(a, b);
    if (rpn_truth(*b) == TP_FALSE)
        rpn_fail_zero_divisor();
    return pairing;
}

static TpValue through_gmp(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), TpValue a,
                           TpValue b) {
    RpnView views[2];
    operation(rpn_scratch(0), rpn_view(&views[0], a), rpn_view(&views[1], b));
    return rpn_from_mpz(rpn_scratch(0));
}

TpValue rpn_add(TpValue a, TpValue b) {
    return pair(&a, &b) == BOTH_FLOATS ? tp_add(a, b) : rpn_big_sum(a, b, false);
}

TpValue rpn_subtract(TpValue a, TpValue b) {
    return pair(&a, &b) == BOTH_FLOATS ? tp_sub(a, b) : rpn_big_sum(a, b, true);
}

TpValue rpn_multiply(TpValue a, TpValue b) {
    return pair(&a, &b) == BOTH_FLOATS ? tp_mul(a, b) : rpn_big_product(a, b);
}

TpValue rpn_negate(TpValue a) {
    a = rpn_number(a);
    return tp_is_number(a) ? tp_neg(a) : rpn_big_sum(rpn_from_small(0), a, true);
}

TpValue rpn_increment(TpValue a) {
    return rpn_big_sum(rpn_whole(a), rpn_from_small(1), false);
}

TpValue rpn_decrement(TpValue a) {
    return rpn_big_sum(rpn_whole(a), rpn_from_small(1), true);
}

static bool is_exact_in_float(TpValue small) {
    return rpn_as_small(small) >= -EXACT_IN_FLOAT && rpn_as_small(small) <= EXACT_IN_FLOAT;
}

TpValue rpn_divide(TpValue a, TpValue b) {
    Pairing pairing = pair_for_division(&a, &b);
    if (pairing == BOTH_FLOATS)
        return tp_div(a, b);
    if (pairing == BOTH_SMALL && is_exact_in_float(a) && is_exact_in_float(b)) {
        int64_t x = rpn_as_small(a);
        int64_t y = rpn_as_small(b);
        return x % y ? tp_from_number((double)x / (double)y) : rpn_from_small(x / y);
    }
    RpnView views[2];
    if (mpz_divisible_p(rpn_view(&views[0], a), rpn_view(&views[1], b)))
        return through_gmp(mpz_divexact, a, b);
    double quotient = rpn_nearest_quotient(views[0].number, views[1].number);
    if (isinf(quotient))
        tp_fail(RPN_CODE_TOO_LARGE, "has a quotient that is too large for a float");
    return tp_from_number(quotient);
}

TpValue rpn_floor_divide(TpValue a, TpValue b) {
    return pair_for_division(&a, &b) == BOTH_FLOATS ? rpn_float_floor_divide(a, b)
                                                    : rpn_big_floor_quotient(a, b);
}

TpValue rpn_modulo(TpValue a, TpValue b) {
    if (pair_for_division(&a, &b) == BOTH_FLOATS)
        return rpn_float_modulo(a, b);
    if (!rpn_is_small(b) || rpn_as_small(b) < 0)
        return through_gmp(mpz_fdiv_r, a, b);
    RpnView view;
    return rpn_from_small((int64_t)mpz_fdiv_ui(rpn_view(&view, a), (uint64_t)rpn_as_small(b)));
}

bool rpn_small_power(int64_t base, int64_t exponent, int64_t *power) {
    for (*power = 1; exponent; exponent /= 2)
        if ((exponent % 2 && __builtin_mul_overflow(*power, base, power)) ||
            (exponent > 1 && __builtin_mul_overflow(base, base, &base)))
            return false;
    return true;
}

static TpValue big_power(mpz_srcptr base, mpz_srcptr exponent) {
    unsigned long count = 2 + (unsigned long)mpz_odd_p(exponent); // serves for 0, 1 and -1
    if (mpz_cmpabs_ui(base, 1) > 0 || !mpz_sgn(exponent)) {
        long scale = 0;
        double bits = log2(fabs(mpz_get_d_2exp(&scale, base)));
        count = mpz_fits_ulong_p(exponent) ? mpz_get_ui(exponent) : UINT64_MAX;
        rpn_check_bits((bits + (double)scale) * (double)count);
    }
    mpz_pow_ui(rpn_scratch(0), base, count);
    return rpn_from_mpz(rpn_scratch(0));
}

TpValue rpn_power(TpValue a, TpValue b) {
    Pairing pairing = pair(&a, &b);
    RpnView views[2];
    if (pairing == BOTH_FLOATS || mpz_sgn(rpn_view(&views[1], b)) < 0)
        return rpn_float_power(rpn_float(a), rpn_float(b));
    int64_t power = 0;
    if (pairing == BOTH_SMALL && rpn_small_power(rpn_as_small(a), rpn_as_small(b), &power))
        return rpn_from_small(power);
    return big_power(rpn_view(&views[0], a), views[1].number);
}

static TpValue bits_of(TpValue value) {
    if (!(tp_type_of(value) & (RPN_TYPE_INTEGER | TP_TYPE_BOOLEAN)))
        tp_fail_operand(value, RPN_TYPE_INTEGER | TP_TYPE_BOOLEAN);
    return rpn_number(value);
}

TpValue rpn_bitwise_or(TpValue a, TpValue b) {
    if (tp_is_boolean(a) && tp_is_boolean(b))
        return tp_or(a, b);
    b = bits_of(b);
    return through_gmp(mpz_ior, bits_of(a), b);
}

// Has the sign of the exact difference of two numbers, and is NaN if either is.
static double compare(TpValue a, TpValue b) {
    RpnView views[2];
    if (!tp_is_number(a) && !tp_is_number(b))
        return mpz_cmp(rpn_view(&views[0], a), rpn_view(&views[1], b));
    if (!tp_is_number(a))
        return isnan(tp_as_number(b)) ? (double)NAN
                                      : mpz_cmp_d(rpn_view(&views[0], a), tp_as_number(b));
    if (!tp_is_number(b))
        return -compare(b, a);
    return tp_as_number(a) == tp_as_number(b) ? 0 : tp_as_number(a) - tp_as_number(b);
}

TpValue rpn_less(TpValue a, TpValue b) {
    b = rpn_number(b);
    return tp_from_boolean(compare(rpn_number(a), b) < 0);
}

TpValue rpn_at_most(TpValue a, TpValue b) {
    b = rpn_number(b);
    return tp_from_boolean(compare(rpn_number(a), b) <= 0);
}

static bool lists_equal(const TpList *a, const TpList *b) {
    for (uint32_t i = 0; a->length == b->length && i < a->length; i++)
        if (!tp_equal(a->items[i], b->items[i]))
            return false;
    return a->length == b->length;
}

TpValue rpn_equals(TpValue a, TpValue b) {
    TpTypes types = tp_type_of(a) | tp_type_of(b);
    if (types == TP_TYPE_STRING)
        return tp_eq(a, b);
    if (types == TP_TYPE_LIST)
        return tp_from_boolean(lists_equal(tp_as_list(a), tp_as_list(b)));
    a = rpn_try_number(a);
    b = rpn_try_number(b);
    return tp_from_boolean(a != TP_NULL && b != TP_NULL && compare(a, b) == 0);
}

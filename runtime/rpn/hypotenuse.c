// A correctly rounded hypotenuse. Extended precision nearly always settles the rounding, and exact
// integers decide the rest.
#include "runtime/rpn/big.h"
#include "runtime/rpn/operations.h"
#include "runtime/text/shortest.h"

#include <float.h>
#include <math.h>

_Static_assert(LDBL_MANT_DIG >= 64 && LDBL_MAX_EXP > 2 * DBL_MAX_EXP, "squares must fit");

// Every float, and every point halfway between two, is a multiple of 2 to this power.
enum {
    FINEST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG - 1
};

static void set_scaled(mpz_ptr scaled, double number) {
    TpBinary binary = tp_decompose(number);
    mpz_set_ui(scaled, binary.significand);
    mpz_mul_2exp(scaled, scaled, (mp_bitcnt_t)(binary.exponent - FINEST_EXPONENT));
}

// Of two neighbouring floats, the one that is nearer the hypotenuse. The higher may be infinite.
static double nearer(double low, double high, double x, double y) {
    mpz_ptr term = rpn_scratch(0);
    mpz_ptr excess = rpn_scratch(1);
    TpBinary binary = tp_decompose(low);
    mpz_set_ui(term, 2 * binary.significand + 1);
    mpz_mul_2exp(term, term, (mp_bitcnt_t)(binary.exponent - 1 - FINEST_EXPONENT));
    mpz_mul(excess, term, term);
    set_scaled(term, x);
    mpz_submul(excess, term, term);
    set_scaled(term, y);
    mpz_submul(excess, term, term);
    if (!mpz_sgn(excess))
        return binary.significand % 2 ? high : low;
    return mpz_sgn(excess) > 0 ? low : high;
}

TpValue rpn_hypotenuse(TpValue a, TpValue b) {
    double x = tp_as_number(a);
    double y = tp_as_number(b);
    if (!isfinite(x) || !isfinite(y))
        return tp_from_number(isinf(x) || isinf(y) ? (double)INFINITY : (double)NAN);
    long double root = sqrtl((long double)x * x + (long double)y * y);
    long double error = root * 2 * LDBL_EPSILON;
    double low = (double)(root - error);
    double high = (double)(root + error);
    return tp_from_number(low == high ? low : nearer(low, high, x, y));
}

// Integers of any size, through GMP. A big one is immutable, and its limbs are the collector's.
#pragma once

#include "runtime/rpn/value.h"

#include <gmp.h>

// An integer of either size as GMP reads it. It points into the value, which must stay alive.
typedef struct {
    mpz_t number;
    mp_limb_t limb;
} RpnView;

mpz_srcptr rpn_view(RpnView *view, TpValue integer);

// Where GMP may build a result. A static one cannot leak when an operation fails.
enum {
    RPN_SCRATCH_COUNT = 3
};
mpz_ptr rpn_scratch(int index);

TpValue rpn_from_mpz(mpz_srcptr number);

// Fails if a result of about this size would be past the limit.
void rpn_check_bits(double bits);

TpValue rpn_big_sum(TpValue a, TpValue b, bool subtracts);
TpValue rpn_big_product(TpValue a, TpValue b);
TpValue rpn_big_floor_quotient(TpValue a, TpValue b);

// The float nearest the quotient, which is infinite if that is too large.
double rpn_nearest_quotient(mpz_srcptr dividend, mpz_srcptr divisor);

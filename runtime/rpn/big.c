#include "runtime/rpn/big.h"

#include "runtime/core/fail.h"
#include "runtime/heap/buffer.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// The digits of the largest integer still fit a text.
#define MOST_BITS 0x1p32

// The bytes of the object. Limbs that do not fit its cell lie in a string, which is its one value.
typedef struct {
    mp_size_t size; // negative for a negative number
    mp_limb_t *limbs;
    mp_limb_t own_limbs[];
} Big;

enum {
    MOST_OWN_LIMBS = (TP_LARGEST_EXACT_CELL - sizeof(TpObject) - sizeof(Big)) / sizeof(mp_limb_t),
    // Finding the first digits of a longer one would hold up a message.
    MOST_DIGITS_ABRIDGED = 100000,
};

_Static_assert(GMP_NUMB_BITS == 64, "a small integer is one limb");

static Big *big_in(TpValue value) {
    return tp_object_bytes(tp_as_object(value));
}

mpz_srcptr rpn_view(RpnView *view, TpValue integer) {
    if (rpn_is_small(integer)) {
        int64_t small = rpn_as_small(integer);
        view->limb = small < 0 ? -(mp_limb_t)small : (mp_limb_t)small;
        mpz_t number = MPZ_ROINIT_N(&view->limb, (small > 0) - (small < 0));
        *view->number = *number;
    } else {
        mpz_t number = MPZ_ROINIT_N(big_in(integer)->limbs, (int)big_in(integer)->size);
        *view->number = *number;
    }
    return view->number;
}

static void append_digits(TpBuffer *buffer, TpValue value, size_t limit) {
    RpnView view;
    size_t digits = mpz_sizeinbase(rpn_view(&view, value), 10);
    if (digits > limit && digits > MOST_DIGITS_ABRIDGED) {
        const size_t room = 64;
        char *text = tp_buffer_reserve(buffer, room);
        buffer->length += (size_t)snprintf(text, room, "(about %zu digits)", digits);
        return;
    }
    char *text = tp_buffer_reserve(buffer, digits + 2);
    buffer->length += strlen(mpz_get_str(text, 10, view.number));
}

// GMP would abort instead.
static void *resize(void *memory, size_t old_size, size_t size) {
    const size_t worth_asking = 1 << 20;
    if (size > old_size + worth_asking && !tp_memory_allows(size - old_size))
        tp_fail_memory();
    void *resized = realloc(memory, size);
    if (!resized)
        tp_fail_memory();
    return resized;
}

static void *obtain(size_t size) {
    return resize(NULL, 0, size);
}

static void start_gmp(void) {
    if (rpn_append_big)
        return;
    rpn_append_big = append_digits;
    mp_set_memory_functions(obtain, resize, NULL);
}

mpz_ptr rpn_scratch(int index) {
    static mpz_t scratch[RPN_SCRATCH_COUNT];
    static bool is_ready;
    start_gmp();
    for (int i = 0; !is_ready && i < RPN_SCRATCH_COUNT; i++)
        mpz_init(scratch[i]);
    is_ready = true;
    return scratch[index];
}

void rpn_check_bits(double bits) {
    if (bits > MOST_BITS)
        tp_fail(RPN_CODE_TOO_LARGE, "would make an integer of more than %.0f bits", MOST_BITS);
}

static TpValue new_big(size_t capacity) {
    start_gmp();
    size_t size = capacity * sizeof(mp_limb_t);
    if (capacity <= MOST_OWN_LIMBS) {
        TpValue value = tp_from_object(tp_new_object(RPN_TYPE_BIG, 0, sizeof(Big) + size));
        big_in(value)->limbs = big_in(value)->own_limbs;
        return value;
    }
    rpn_check_bits((double)capacity * GMP_NUMB_BITS);
    TpString *storage = tp_new_string(size, 0);
    TpObject *object = tp_new_object(RPN_TYPE_BIG, 1, sizeof(Big));
    object->values[0] = tp_from_string(storage);
    big_in(tp_from_object(object))->limbs = (mp_limb_t *)tp_writable_bytes(storage);
    return tp_from_object(object);
}

// Completes a new one whose first limbs have been written, some perhaps with leading zeros.
static TpValue finish(TpValue value, mp_size_t count, bool is_negative) {
    Big *big = big_in(value);
    while (count && !big->limbs[count - 1])
        count--;
    mp_limb_t low = count ? big->limbs[0] : 0;
    if (count <= 1 && low <= (mp_limb_t)INT64_MAX + is_negative)
        return rpn_from_small((int64_t)(is_negative ? -low : low));
    big->size = is_negative ? -count : count;
    return value;
}

TpValue rpn_from_mpz(mpz_srcptr number) {
    if (mpz_fits_slong_p(number))
        return rpn_from_small(mpz_get_si(number));
    TpValue value = new_big(mpz_size(number));
    memcpy(big_in(value)->limbs, mpz_limbs_read(number), mpz_size(number) * sizeof(mp_limb_t));
    return finish(value, (mp_size_t)mpz_size(number), mpz_sgn(number) < 0);
}

// The commonest operations take time in proportion to the size, like a copy from the scratch. So
// they work on magnitudes, and write straight into the result.
typedef struct {
    const mp_limb_t *limbs;
    mp_size_t size;
    bool is_negative;
} Magnitude;

static Magnitude magnitude_of(RpnView *view, TpValue integer) {
    mpz_srcptr number = rpn_view(view, integer);
    return (Magnitude){number->_mp_d, (mp_size_t)mpz_size(number), mpz_sgn(number) < 0};
}

static void put_larger_first(Magnitude *x, Magnitude *y) {
    if (x->size > y->size || (x->size == y->size && mpn_cmp(x->limbs, y->limbs, x->size) >= 0))
        return;
    Magnitude larger = *y;
    *y = *x;
    *x = larger;
}

TpValue rpn_big_sum(TpValue a, TpValue b, bool subtracts) {
    RpnView views[2];
    Magnitude x = magnitude_of(&views[0], a);
    Magnitude y = magnitude_of(&views[1], b);
    y.is_negative ^= subtracts;
    put_larger_first(&x, &y);
    TpValue sum = new_big((size_t)x.size + 1);
    mp_limb_t *limbs = big_in(sum)->limbs;
    limbs[x.size] = x.is_negative == y.is_negative
                        ? mpn_add(limbs, x.limbs, x.size, y.limbs, y.size)
                        : mpn_sub(limbs, x.limbs, x.size, y.limbs, y.size);
    tp_keep_alive(a);
    tp_keep_alive(b);
    return finish(sum, x.size + 1, x.is_negative);
}

TpValue rpn_big_product(TpValue a, TpValue b) {
    RpnView views[2];
    Magnitude x = magnitude_of(&views[0], a);
    Magnitude y = magnitude_of(&views[1], b);
    put_larger_first(&x, &y);
    if (!y.size)
        return rpn_from_small(0);
    TpValue product = new_big((size_t)(x.size + y.size));
    mp_limb_t *limbs = big_in(product)->limbs;
    if (y.size == 1)
        limbs[x.size] = mpn_mul_1(limbs, x.limbs, x.size, y.limbs[0]);
    else if (a == b)
        mpn_sqr(limbs, x.limbs, x.size);
    else
        mpn_mul(limbs, x.limbs, x.size, y.limbs, y.size);
    tp_keep_alive(a);
    tp_keep_alive(b);
    return finish(product, x.size + y.size, x.is_negative != y.is_negative);
}

TpValue rpn_big_floor_quotient(TpValue a, TpValue b) {
    RpnView views[2];
    Magnitude x = magnitude_of(&views[0], a);
    Magnitude y = magnitude_of(&views[1], b);
    if (y.size > 1 || !x.size || x.is_negative != y.is_negative) {
        mpz_fdiv_q(rpn_scratch(0), views[0].number, views[1].number);
        return rpn_from_mpz(rpn_scratch(0));
    }
    mp_limb_t divisor = y.limbs[0];
    TpValue quotient = new_big((size_t)x.size);
    mpn_divrem_1(big_in(quotient)->limbs, 0, x.limbs, x.size, divisor);
    tp_keep_alive(a);
    return finish(quotient, x.size, false);
}

// Divides so as to keep two or three bits more than a float has, and rounds those to even.
double rpn_nearest_quotient(mpz_srcptr dividend, mpz_srcptr divisor) {
    double sign = (mpz_sgn(dividend) < 0) != (mpz_sgn(divisor) < 0) ? -1 : 1;
    long exponent = (long)mpz_sizeinbase(dividend, 2) - (long)mpz_sizeinbase(divisor, 2);
    if (!mpz_sgn(dividend) || exponent > DBL_MAX_EXP)
        return sign * (mpz_sgn(dividend) ? INFINITY : 0);
    long shift = (exponent > DBL_MIN_EXP ? exponent : DBL_MIN_EXP) - DBL_MANT_DIG - 2;
    mpz_ptr scaled = rpn_scratch(0);
    mpz_ptr quotient = rpn_scratch(1);
    mpz_ptr remainder = rpn_scratch(2);
    mpz_mul_2exp(scaled, shift < 0 ? dividend : divisor, (mp_bitcnt_t)labs(shift));
    mpz_tdiv_qr(quotient, remainder, shift < 0 ? scaled : dividend, shift < 0 ? divisor : scaled);

    uint64_t bits = mpz_get_ui(quotient) | (mpz_sgn(remainder) != 0);
    uint64_t unit = bits >> (DBL_MANT_DIG + 2) ? 8 : 4;
    bits += unit / 2 - !(bits & unit);
    return sign * ldexp((double)(bits & -unit), (int)shift);
}

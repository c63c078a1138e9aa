#include "runtime/values/random.h"
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/rpn/big.h"
#include "runtime/rpn/operations.h"

// The core's generator gives 53 bits at a time.
#define DRAW_COUNT (INT64_C(1) << 53)

// Uniform, for a bound of at most DRAW_COUNT.
static int64_t draw_below(int64_t bound) {
    for (;;) {
        int64_t draw = (int64_t)(tp_as_number(tp_random()) * (double)DRAW_COUNT);
        int64_t result = draw % bound;
        if (draw - result + bound <= DRAW_COUNT)
            return result;
    }
}

static TpValue draw_up_to(TpValue span) {
    static gmp_randstate_t state;
    static bool is_seeded;
    mpz_ptr draw = rpn_scratch(0);
    if (!is_seeded) {
        uint64_t seed[4];
        tp_fill_with_entropy(seed, sizeof seed / sizeof *seed);
        mpz_import(draw, sizeof seed, 1, 1, 0, 0, seed);
        gmp_randinit_default(state);
        gmp_randseed(state, draw);
        is_seeded = true;
    }
    RpnView view;
    mpz_add_ui(rpn_scratch(1), rpn_view(&view, span), 1);
    mpz_urandomm(draw, state, rpn_scratch(1));
    return rpn_from_mpz(draw);
}

TpValue rpn_random_integer(TpValue low, TpValue high) {
    high = rpn_whole(high);
    low = rpn_whole(low);
    int64_t span = 0;
    if (rpn_is_small(low) && rpn_is_small(high) &&
        !__builtin_sub_overflow(rpn_as_small(high), rpn_as_small(low), &span) && span >= 0 &&
        span < DRAW_COUNT)
        return rpn_from_small(rpn_as_small(low) + draw_below(span + 1));
    if (rpn_less(high, low) == TP_TRUE)
        tp_fail_showing(high, TP_CODE_BAD_VALUE, "needs a high end of at least %s", tp_brief(low));
    return rpn_add(low, draw_up_to(rpn_subtract(high, low)));
}

TpValue rpn_random_letters(TpValue count) {
    int64_t length = rpn_as_small(rpn_count(count));
    if (length > TP_STRING_LIMIT)
        tp_fail_string_limit();
    TpString *letters = tp_new_string(length > 0 ? (size_t)length : 0, TP_STRING_ASCII);
    for (int64_t i = 0; i < length; i++)
        tp_writable_bytes(letters)[i] = (char)('a' + draw_below('z' - 'a' + 1));
    return tp_from_string(letters);
}

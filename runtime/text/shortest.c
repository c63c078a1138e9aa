// Raffaello Giulietti's Schubfach method. Scale the interval of reals that round to the double by a
// power of ten, chosen so that it holds at least one integer and at most one multiple of ten. The
// answer is that multiple if there is one, and otherwise the integer nearest the double.
//
// Each power of ten is worked out when it is first needed, which saves a table of 10 kB.
#include "runtime/text/shortest.h"

#include "runtime/core/hints.h"
#include "runtime/core/value.h"

enum {
    FRACTION_BITS = 52,
    LOWEST_EXPONENT = -1074,
    LOWEST_POWER = -292,
    HIGHEST_POWER = 324,
    // Enough for 5^324, and to leave 128 bits of 2^863 / 5^292.
    LIMB_COUNT = 27,
};

typedef struct {
    uint32_t limbs[LIMB_COUNT]; // the lowest first
} BigNumber;

static void multiply(BigNumber *number, uint32_t factor) {
    uint64_t carry = 0;
    for (int i = 0; i < LIMB_COUNT; i++, carry >>= 32) {
        carry += (uint64_t)number->limbs[i] * factor;
        number->limbs[i] = (uint32_t)carry;
    }
}

static void divide(BigNumber *number, uint32_t divisor) {
    uint64_t rest = 0;
    for (int i = LIMB_COUNT; i--; rest %= divisor) {
        rest = rest << 32 | number->limbs[i];
        number->limbs[i] = (uint32_t)(rest / divisor);
    }
}

// The leading 128 bits of 10^power, rounded up. They are also those of 5^power.
static TP_NOINLINE TpUint128 compute_power_of_ten(int power) {
    BigNumber number = {0};
    if (power < 0)
        number.limbs[LIMB_COUNT - 1] = 1U << 31;
    else
        number.limbs[0] = 1;
    for (int i = 0; i < power; i++)
        multiply(&number, 5);
    for (int i = 0; i > power; i--)
        divide(&number, 5);

    TpUint128 leading = 0;
    int bit = LIMB_COUNT * 32 - 1;
    for (; !(leading >> 127); bit--)
        leading = leading << 1 | (bit >= 0 && (number.limbs[bit / 32] >> bit % 32 & 1));
    bool inexact = power < 0 || bit >= 0; // a power of five is odd, so any bits left include a 1
    return leading + inexact;
}

static TpUint128 power_of_ten(int power) {
    static TpUint128 known[HIGHEST_POWER - LOWEST_POWER + 1];
    TpUint128 *entry = &known[power - LOWEST_POWER];
    if (TP_UNLIKELY(!*entry))
        *entry = compute_power_of_ten(power);
    return *entry;
}

// The top 64 bits of the product, made odd if it is inexact, so that comparisons stay exact.
static uint64_t scale(TpUint128 power, uint64_t value) {
    TpUint128 product = (power >> 64) * value + ((TpUint128)(uint64_t)power * value >> 64);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

TpBinary tp_decompose(double number) {
    uint64_t hidden_bit = (uint64_t)1 << FRACTION_BITS;
    uint64_t fraction = tp_from_number(number) % hidden_bit;
    int biased = (int)(tp_from_number(number) >> FRACTION_BITS & 0x7FF);
    if (!biased)
        return (TpBinary){fraction, LOWEST_EXPONENT};
    return (TpBinary){hidden_bit | fraction, LOWEST_EXPONENT + biased - 1};
}

static TpDecimal without_trailing_zeros(TpDecimal decimal) {
    if (decimal.digits % 10)
        return decimal;
    while (decimal.digits % 10000 == 0)
        decimal = (TpDecimal){decimal.digits / 10000, decimal.exponent + 4};
    while (decimal.digits % 10 == 0)
        decimal = (TpDecimal){decimal.digits / 10, decimal.exponent + 1};
    return decimal;
}

// The double and the ends of its interval are given in quarters.
static uint64_t choose_digits(uint64_t low, uint64_t middle, uint64_t high) {
    uint64_t below = middle / 4;
    uint64_t round_below = below / 10 * 10;
    if (round_below && low <= 4 * round_below)
        return round_below;
    if (round_below && 4 * (round_below + 10) <= high)
        return round_below + 10;
    bool below_fits = low <= 4 * below;
    bool above_fits = 4 * (below + 1) <= high;
    if (below_fits != above_fits)
        return below + above_fits;
    return below + (middle % 4 + below % 2 > 2);
}

TpDecimal tp_shortest_decimal(double number) {
    TpBinary binary = tp_decompose(number);
    // Below a power of two, the doubles are twice as dense.
    bool lopsided =
        binary.significand == (uint64_t)1 << FRACTION_BITS && binary.exponent > LOWEST_EXPONENT;
    // The constants are log10(2) and log10(4/3) times 2^22, and log2(10) times 2^19.
    int exponent = (binary.exponent * 1262611 - (lopsided ? 524031 : 0)) >> 22;
    int shift = binary.exponent + (-exponent * 1741647 >> 19) + 1;
    TpUint128 power = power_of_ten(-exponent);

    uint64_t quarters = 4 * binary.significand;
    uint64_t excludes_ends = binary.significand % 2; // a tie reads back as the even neighbour
    uint64_t low = scale(power, (quarters - 2 + lopsided) << shift) + excludes_ends;
    uint64_t high = scale(power, (quarters + 2) << shift) - excludes_ends;
    uint64_t digits = choose_digits(low, scale(power, quarters << shift), high);
    return without_trailing_zeros((TpDecimal){digits, exponent});
}

#include "runtime/core/digits.h"
#include "runtime/core/value.h"
#include "runtime/text/number.h"
#include "runtime/text/shortest.h"

#include <math.h>

enum {
    // The decimal exponents that are written out in full.
    LOWEST_PLAIN_EXPONENT = -4,
    HIGHEST_PLAIN_EXPONENT = 16,
};

const uint64_t tp_whole_powers_of_ten[TP_WHOLE_POWER_COUNT] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
    1000000000000000000,
    10000000000000000000U,
};

const char tp_digit_pairs[] = "0001020304050607080910111213141516171819"
                              "2021222324252627282930313233343536373839"
                              "4041424344454647484950515253545556575859"
                              "6061626364656667686970717273747576777879"
                              "8081828384858687888990919293949596979899";

static char *write_word(char *text, const char *word) {
    return mempcpy(text, word, strlen(word));
}

static char *write_natural(char *text, uint64_t number) {
    size_t count = tp_count_digits(number);
    tp_write_digits(text, number, count);
    return text + count;
}

static char *write_with_point(char *text, uint64_t digits, int count, int before_point) {
    tp_write_digits(text + 1, digits, (size_t)count);
    for (int i = 0; i < before_point; i++)
        text[i] = text[i + 1];
    text[before_point] = '.';
    return text + count + (before_point < count);
}

static char *write_exponent(char *text, int exponent) {
    uint64_t magnitude = (uint64_t)(exponent < 0 ? -exponent : exponent);
    *text++ = 'E';
    *text++ = exponent < 0 ? '-' : '+';
    if (magnitude < 10)
        *text++ = '0';
    return write_natural(text, magnitude);
}

static char *write_decimal(char *text, TpDecimal decimal) {
    int count = (int)tp_count_digits(decimal.digits);
    int exponent = decimal.exponent + count - 1;
    if (exponent < LOWEST_PLAIN_EXPONENT || exponent > HIGHEST_PLAIN_EXPONENT)
        return write_exponent(write_with_point(text, decimal.digits, count, 1), exponent);
    if (decimal.exponent >= 0)
        return write_natural(text, decimal.digits * tp_whole_powers_of_ten[decimal.exponent]);
    if (exponent < 0)
        return write_with_point(text, decimal.digits, count - exponent, 1);
    return write_with_point(text, decimal.digits, count, exponent + 1);
}

// Of all the powers of two, the original prints two with their last digit missing, so that they
// read back as the double below. Any loop that halves meets one, and must print the same here.
static TpDecimal decimal_as_original(double magnitude) {
    TpDecimal decimal = tp_shortest_decimal(magnitude);
    if (magnitude == 0x1p-25 || magnitude == 0x1p-958)
        return (TpDecimal){decimal.digits / 10, decimal.exponent + 1};
    return decimal;
}

size_t tp_format_number(double number, char text[TP_NUMBER_SIZE]) {
    if (isnan(number))
        return (size_t)(write_word(text, "NaN") - text);
    *text = '-';
    char *end = signbit(number) ? text + 1 : text;
    uint64_t natural = 0;
    if (tp_is_natural(tp_from_number(fabs(number)), &natural))
        end = write_natural(end, natural);
    else if (isinf(number))
        end = write_word(end, "Infinity");
    else
        end = write_decimal(end, decimal_as_original(fabs(number)));
    return (size_t)(end - text);
}

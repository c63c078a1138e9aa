// Between strings and other values.
#include "runtime/core/digits.h"
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/text/format.h"
#include "runtime/text/number.h"
#include "runtime/text/shortest.h"
#include "runtime/values/str.h"

#include <math.h>
#include <stdio.h>

enum {
    MOST_DECIMALS = 100,
    MOST_WHOLE_DIGITS = 309,
};

static TP_NOINLINE TpValue string_of_other(TpValue value) {
    if (tp_is_number(value)) {
        char text[TP_NUMBER_SIZE];
        return tp_copy_string(text, tp_format_number(tp_as_number(value), text), TP_STRING_ASCII);
    }
    const TpBuffer *text = tp_text_of(value, TP_STYLE_PRINT);
    return tp_string_of(text->bytes, text->length);
}

// Splits the number into halves, quarters and digits, side by side in one word.
static TpValue string_of_eight_digits(uint64_t number) {
    uint64_t halves = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = halves * 10486 >> 20 & 0x0000007F0000007F;
    uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16;
    uint64_t tens = quarters * 103 >> 10 & 0x000F000F000F000F;
    uint64_t digits = tens | (quarters - 10 * tens) << 8;
    unsigned zeros = (unsigned)__builtin_ctzll(digits) / 8;
    return tp_string_of_words((TpWords){(digits | 0x3030303030303030) >> 8 * zeros, 0}, 8 - zeros);
}

TpValue tp_string(TpValue a) {
    uint64_t natural = 0;
    if (!tp_is_natural(a, &natural))
        return tp_has_tag(a, TP_TAG_STRING) ? a : string_of_other(a);
    if (natural < 10)
        return tp_byte_string((char)('0' + natural));
    if (natural < 100000000)
        return string_of_eight_digits(natural);
    size_t count = tp_count_digits(natural);
    TpString *string = tp_new_string(count, TP_STRING_ASCII);
    tp_write_digits(tp_writable_bytes(string), natural, count);
    return tp_from_string(string);
}

TpValue tp_parse(TpValue a) {
    double number = 0;
    const TpString *text = tp_as_string(a);
    TpParseResult result = tp_parse_number(text->bytes, text->length, &number);
    if (result == TP_PARSE_STRAY_COMMA)
        tp_fail(TP_CODE_NOT_A_NUMBER,
                "cannot read %s as a number: a comma only separates thousands, and the decimal "
                "mark is a point",
                tp_brief(a));
    if (result != TP_PARSED)
        tp_fail(TP_CODE_NOT_A_NUMBER, "cannot read %s as a number", tp_brief(a));
    return tp_from_number(number);
}

TpValue tp_tryparse(TpValue a) {
    double number = 0;
    const TpString *text = tp_as_string(a);
    bool parsed = tp_parse_number(text->bytes, text->length, &number) == TP_PARSED;
    return parsed ? tp_from_number(number) : TP_NULL;
}

// The magnitude times 10^decimals, rounded half to even, where 128 bits are enough to find it.
static bool scale_exactly(double number, size_t decimals, uint64_t *scaled) {
    TpBinary binary = tp_decompose(number);
    int shift = binary.exponent < -127 ? 127 : -binary.exponent; // by then, nothing is left
    if (decimals >= TP_WHOLE_POWER_COUNT || shift < 1)
        return false;
    TpUint128 product = (TpUint128)binary.significand * tp_whole_powers_of_ten[decimals];
    TpUint128 just_under_half = ((TpUint128)1 << (shift - 1)) - 1;
    TpUint128 rounded = (product + just_under_half + (product >> shift & 1)) >> shift;
    *scaled = (uint64_t)rounded;
    return rounded <= UINT64_MAX;
}

// Writes the digits of the rounded magnitude with no point, and returns how many there are.
static size_t write_fixed_digits(char *text, size_t size, double number, size_t decimals) {
    uint64_t scaled = 0;
    if (scale_exactly(number, decimals, &scaled)) {
        size_t count = tp_count_digits(scaled) > decimals ? tp_count_digits(scaled) : decimals + 1;
        tp_write_digits(text, scaled, count);
        return count;
    }
    // The decimal mark is the locale's, which a C library may have changed.
    size_t length = (size_t)snprintf(text, size, "%.*f", (int)decimals, fabs(number));
    size_t whole = strspn(text, "0123456789");
    memmove(text + whole, text + length - decimals, decimals);
    return whole + decimals;
}

TpValue tp_fixed(TpValue a, TpValue b) {
    double number = tp_as_number(a);
    if (!(tp_as_number(b) > -1 && tp_as_number(b) < MOST_DECIMALS + 1))
        tp_fail(TP_CODE_BAD_VALUE, "needs from 0 to %d decimals, but found %s", MOST_DECIMALS,
                tp_brief(b));
    if (!isfinite(number))
        return tp_string(a);
    size_t decimals = (size_t)(int)tp_as_number(b);
    char digits[MOST_WHOLE_DIGITS + MOST_DECIMALS + 16];
    size_t whole = write_fixed_digits(digits, sizeof digits, number, decimals) - decimals;

    size_t sign = signbit(number) ? 1 : 0;
    TpString *string = tp_new_string(sign + whole + (decimals ? decimals + 1 : 0), TP_STRING_ASCII);
    char *text = tp_writable_bytes(string);
    *text = '-';
    tp_copy_bytes(text + sign, digits, whole);
    if (decimals) {
        text[sign + whole] = '.';
        tp_copy_bytes(text + sign + whole + 1, digits + whole, decimals);
    }
    return tp_from_string(string);
}

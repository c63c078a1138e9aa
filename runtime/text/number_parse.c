#include "runtime/core/hints.h"
#include "runtime/core/utf8.h"
#include "runtime/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    // Any whole number of this many digits is a double, and so is any power of ten up to this one.
    EXACT_DIGITS = 15,
    EXACT_POWER = 22,
    // No double, and no point halfway between two, has more significant digits.
    DECIDING_DIGITS = 768,
};

// Larger than the length of any text, so that leading zeros cannot make up for it.
static const int64_t huge_exponent = (int64_t)1 << 40;

static const double powers_of_ten[EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

typedef struct {
    const char *next, *end;
    bool saw_digit, saw_stray_comma;
    // The magnitude read so far is digits * 10^exponent.
    size_t digit_count;
    int64_t exponent;
    char digits[DECIDING_DIGITS + 2 + TP_NUMBER_SIZE];
} Reader;

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool at_digit(const Reader *reader) {
    return reader->next != reader->end && is_digit(*reader->next);
}

static bool accept(Reader *reader, char byte) {
    bool found = reader->next != reader->end && *reader->next == byte;
    reader->next += found;
    return found;
}

// Around digits, unlike around NaN and Infinity, only ASCII white space counts.
static void skip_spaces(Reader *reader) {
    while (reader->next != reader->end && (uint8_t)*reader->next < 0x80 &&
           tp_is_space((uint8_t)*reader->next))
        reader->next++;
}

// -1, 1, or 0 if there is no sign.
static int read_sign(Reader *reader) {
    return accept(reader, '-') ? -1 : accept(reader, '+');
}

// Returns how many there were.
static int64_t read_digits(Reader *reader) {
    const char *start = reader->next;
    for (; at_digit(reader); reader->next++) {
        char digit = *reader->next;
        reader->saw_digit = true;
        if (reader->digit_count > DECIDING_DIGITS) {
            // All that matters about the rest is whether it is zero.
            reader->exponent++;
            if (digit != '0')
                reader->digits[DECIDING_DIGITS] = '1';
        } else if (reader->digit_count || digit != '0') {
            reader->digits[reader->digit_count++] = digit;
        }
    }
    return reader->next - start;
}

static void read_whole_part(Reader *reader) {
    int64_t first_group = read_digits(reader);
    while (accept(reader, ','))
        if (read_digits(reader) != 3 || first_group < 1 || first_group > 3)
            reader->saw_stray_comma = true;
}

static void read_fraction(Reader *reader) {
    int64_t count = read_digits(reader);
    reader->exponent -= count;
    for (; accept(reader, ','); read_digits(reader))
        reader->saw_stray_comma = true;
}

static bool read_exponent(Reader *reader) {
    int sign = read_sign(reader);
    if (!at_digit(reader))
        return false;
    int64_t magnitude = 0;
    for (; at_digit(reader); reader->next++)
        if (magnitude < huge_exponent)
            magnitude = magnitude * 10 + (*reader->next - '0');
    reader->exponent += sign < 0 ? -magnitude : magnitude;
    return true;
}

static bool read_magnitude(Reader *reader) {
    read_whole_part(reader);
    if (accept(reader, '.'))
        read_fraction(reader);
    if (accept(reader, 'e') || accept(reader, 'E'))
        return read_exponent(reader) && reader->saw_digit;
    return reader->saw_digit;
}

static double convert(Reader *reader) {
    if (!reader->digit_count)
        return 0;
    if (reader->digit_count <= EXACT_DIGITS && llabs(reader->exponent) <= EXACT_POWER) {
        double whole = 0;
        for (size_t i = 0; i < reader->digit_count; i++)
            whole = whole * 10 + (reader->digits[i] - '0');
        double power = powers_of_ten[llabs(reader->exponent)];
        return reader->exponent < 0 ? whole / power : whole * power;
    }
    // Without a decimal point, the text means the same in every locale.
    char *end = reader->digits + reader->digit_count;
    *end++ = 'e';
    end[tp_format_number((double)reader->exponent, end)] = '\0';
    return strtod(reader->digits, NULL);
}

static bool spells(const char *text, size_t length, const char *lower_case) {
    if (length != strlen(lower_case))
        return false;
    for (size_t i = 0; i < length; i++)
        if ((text[i] | ('a' - 'A')) != lower_case[i])
            return false;
    return true;
}

static TpParseResult parse_name(const char *text, size_t length, double *number) {
    tp_trim_spaces(&text, &length);
    bool negative = length && *text == '-';
    size_t sign = negative || (length && *text == '+');
    if (spells(text + sign, length - sign, "nan"))
        *number = NAN;
    else if (spells(text + sign, length - sign, "infinity"))
        *number = negative ? -INFINITY : INFINITY;
    else
        return TP_PARSE_MALFORMED;
    return TP_PARSED;
}

static TP_NOINLINE TpParseResult parse_any_form(const char *text, size_t length, double *number) {
    Reader reader; // its digits are too many to clear
    memset(&reader, 0, offsetof(Reader, digits));
    reader.next = text;
    reader.end = text + length;

    skip_spaces(&reader);
    bool bracketed = accept(&reader, '(');
    int sign = bracketed ? -1 : read_sign(&reader);
    if (!read_magnitude(&reader))
        return parse_name(text, length, number);
    skip_spaces(&reader);
    if (bracketed && !accept(&reader, ')'))
        return TP_PARSE_MALFORMED;
    if (!sign)
        sign = read_sign(&reader);
    skip_spaces(&reader);
    if (reader.next != reader.end)
        return TP_PARSE_MALFORMED;
    if (reader.saw_stray_comma)
        return TP_PARSE_STRAY_COMMA;
    *number = sign < 0 ? -convert(&reader) : convert(&reader);
    return TP_PARSED;
}

TP_INLINE const char *add_digits(const char *next, const char *end, uint64_t *digits) {
    for (; next != end && is_digit(*next); next++)
        *digits = *digits * 10 + (uint64_t)(*next - '0');
    return next;
}

// Nearly every number is short and looks like -12.5. Then one exact division rounds correctly.
TpParseResult tp_parse_number(const char *text, size_t length, double *number) {
    const char *end = text + length;
    const char *start = text + (length && *text == '-');
    uint64_t digits = 0;
    const char *point = add_digits(start, end, &digits);
    if (point == start || end - start > EXACT_DIGITS)
        return parse_any_form(text, length, number);
    double magnitude = (double)(int64_t)digits;
    if (point != end) {
        size_t decimals = (size_t)(end - point - 1);
        if (*point != '.' || decimals > EXACT_POWER || add_digits(point + 1, end, &digits) != end)
            return parse_any_form(text, length, number);
        magnitude = (double)(int64_t)digits / powers_of_ten[decimals];
    }
    *number = start == text ? magnitude : -magnitude;
    return TP_PARSED;
}

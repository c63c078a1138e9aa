#include "runtime/tsrp/text.h"

#include "runtime/text/shortest.h"
#include "runtime/values/machine_numbers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum {
    // Numbers are written plainly if their exponent lies between these.
    PLAIN_ABOVE = -5,
    FLOAT_PLAIN_BELOW = 9,
    DOUBLE_PLAIN_BELOW = 17,
    // More digits than any halfway point between doubles has. The rest only count as not all zeros.
    DECIDING_DIGITS = 800,
    HUGE_EXPONENT = 1 << 30,
};

static TpString text_of(const char *bytes) {
    return (TpString){bytes, (uint32_t)strlen(bytes), 0};
}

static TpString integer_text(char room[TSRP_TEXT_SIZE], uint64_t magnitude, bool is_negative) {
    char *start = room + TSRP_TEXT_SIZE;
    do
        *--start = (char)('0' + magnitude % 10);
    while (magnitude /= 10);
    if (is_negative)
        *--start = '-';
    return (TpString){start, (uint32_t)(room + TSRP_TEXT_SIZE - start), 0};
}

// Without a point, the text means the same in every locale.
static bool reads_back(TpDecimal decimal, float number) {
    char text[TSRP_TEXT_SIZE];
    snprintf(text, sizeof text, "%ue%d", (unsigned)decimal.digits, decimal.exponent);
    return strtof(text, NULL) == number;
}

static TpDecimal round_to_digits(float number, int count) {
    char text[TSRP_TEXT_SIZE];
    snprintf(text, sizeof text, "%.*e", count - 1, (double)number);
    TpDecimal decimal = {0};
    const char *next = text;
    for (; *next != 'e'; next++)
        if (*next >= '0' && *next <= '9')
            decimal.digits = decimal.digits * 10 + (uint64_t)(*next - '0');
    decimal.exponent = (int)strtol(next + 1, NULL, 10) - (count - 1);
    return decimal;
}

static TpDecimal shortest_of_float(float magnitude) {
    for (int count = 1;; count++) {
        TpDecimal nearest = round_to_digits(magnitude, count);
        // Above a power of two, floats lie further apart than below it.
        TpDecimal above = {nearest.digits + 1, nearest.exponent};
        if (reads_back(nearest, magnitude))
            return nearest;
        if (reads_back(above, magnitude))
            return above;
    }
}

static char *write_plainly(char *end, TpString digits, int exponent) {
    int count = (int)digits.length;
    int last = exponent - count + 1 < 0 ? exponent - count + 1 : 0;
    for (int place = exponent > 0 ? exponent : 0; place >= last; place--) {
        int index = exponent - place;
        if (place == -1)
            *end++ = '.';
        *end++ = (char)(index >= 0 && index < count ? digits.bytes[index] : '0');
    }
    return end;
}

static TpString floating_text(char room[TSRP_TEXT_SIZE], double number, bool is_float) {
    if (isnan(number))
        return text_of("NaN");
    if (isinf(number))
        return text_of(number < 0 ? "-Infinity" : "Infinity");
    if (number == 0)
        return text_of(signbit(number) ? "-0" : "0");
    TpDecimal decimal =
        is_float ? shortest_of_float((float)fabs(number)) : tp_shortest_decimal(number);
    char digit_room[TSRP_TEXT_SIZE];
    TpString digits = integer_text(digit_room, decimal.digits, false);
    int exponent = decimal.exponent + (int)digits.length - 1;
    bool is_plain =
        exponent > PLAIN_ABOVE && exponent < (is_float ? FLOAT_PLAIN_BELOW : DOUBLE_PLAIN_BELOW);
    room[0] = '-';
    char *end = write_plainly(room + (number < 0), digits, is_plain ? exponent : 0);
    if (!is_plain)
        end += snprintf(end, (size_t)(room + TSRP_TEXT_SIZE - end), "E%+03d", exponent);
    return (TpString){room, (uint32_t)(end - room), 0};
}

TpString tsrp_text_in(char room[TSRP_TEXT_SIZE], TpValue value) {
    TpTypes type = tp_type_of(value);
    if (type == TSRP_STRING)
        return *tp_as_string(value);
    if (type == TSRP_BOOL)
        return text_of(value == TP_TRUE ? "True" : "False");
    if (type & TSRP_FLOATING)
        return type == TSRP_FLOAT ? floating_text(room, tp_as_float(value), true)
                                  : floating_text(room, tp_as_number(value), false);
    uint64_t bits = tp_integer_bits(value);
    bool is_negative = type & TP_TYPE_SIGNED && (int64_t)bits < 0;
    return integer_text(room, is_negative ? -bits : bits, is_negative);
}

typedef struct {
    const char *next, *end;
} Scanner;

static bool skip(Scanner *scanner, char byte) {
    bool is_there = scanner->next < scanner->end && *scanner->next == byte;
    scanner->next += is_there;
    return is_there;
}

// Says whether it is a minus.
static bool skip_sign(Scanner *scanner) {
    return !skip(scanner, '+') && skip(scanner, '-');
}

static bool at_digit(const Scanner *scanner) {
    return scanner->next < scanner->end && *scanner->next >= '0' && *scanner->next <= '9';
}

static Scanner without_spaces(const char *text, size_t length) {
    Scanner scanner = {text, text + length};
    while (scanner.next < scanner.end && tsrp_is_ascii_space(*scanner.next))
        scanner.next++;
    while (scanner.next < scanner.end && tsrp_is_ascii_space(scanner.end[-1]))
        scanner.end--;
    return scanner;
}

bool tsrp_parse_integer(const char *text, size_t length, TpTypes type, uint64_t *bits) {
    Scanner scanner = without_spaces(text, length);
    bool is_negative = skip_sign(&scanner);
    uint64_t magnitude = 0;
    do {
        if (!at_digit(&scanner) || __builtin_mul_overflow(magnitude, 10, &magnitude) ||
            __builtin_add_overflow(magnitude, *scanner.next++ - '0', &magnitude))
            return false;
    } while (scanner.next < scanner.end);
    *bits = is_negative ? -magnitude : magnitude;
    if (!(type & TP_TYPE_SIGNED))
        return !magnitude || (!is_negative && tsrp_wrap(type, magnitude) == magnitude);
    return magnitude <= -tsrp_least(type) - !is_negative;
}

// The number is these digits, times a power of ten.
typedef struct {
    char digits[DECIDING_DIGITS + TSRP_TEXT_SIZE];
    size_t count;
    int64_t exponent;
} Decimal;

// Says whether there were any.
static bool scan_digits(Scanner *scanner, Decimal *decimal, bool is_fraction) {
    const char *start = scanner->next;
    for (; at_digit(scanner); scanner->next++) {
        decimal->exponent -= is_fraction;
        if (decimal->count == DECIDING_DIGITS) {
            decimal->exponent++;
            if (*scanner->next != '0')
                decimal->digits[DECIDING_DIGITS - 1] = '1';
        } else if (decimal->count || *scanner->next != '0') {
            decimal->digits[decimal->count++] = *scanner->next;
        }
    }
    return scanner->next != start;
}

static bool scan_exponent(Scanner *scanner, Decimal *decimal) {
    bool is_negative = skip_sign(scanner);
    bool has_digits = at_digit(scanner);
    int64_t exponent = 0;
    for (; at_digit(scanner); scanner->next++)
        exponent = exponent < HUGE_EXPONENT ? exponent * 10 + *scanner->next - '0' : exponent;
    decimal->exponent += is_negative ? -exponent : exponent;
    return has_digits;
}

static bool is_word(Scanner scanner, const char *word) {
    size_t length = strlen(word);
    return (size_t)(scanner.end - scanner.next) == length &&
           strncasecmp(scanner.next, word, length) == 0;
}

static bool parse_magnitude(Scanner scanner, TpTypes type, double *number) {
    if (is_word(scanner, "NaN") || is_word(scanner, "Infinity")) {
        *number = is_word(scanner, "NaN") ? NAN : INFINITY;
        return true;
    }
    Decimal decimal;
    decimal.count = 0;
    decimal.exponent = 0;
    bool is_valid = scan_digits(&scanner, &decimal, false);
    if (skip(&scanner, '.'))
        is_valid |= scan_digits(&scanner, &decimal, true);
    if (skip(&scanner, 'e') || skip(&scanner, 'E'))
        is_valid &= scan_exponent(&scanner, &decimal);
    snprintf(decimal.digits + decimal.count, TSRP_TEXT_SIZE, "%se%lld", decimal.count ? "" : "0",
             (long long)decimal.exponent);
    *number = type == TSRP_FLOAT ? strtof(decimal.digits, NULL) : strtod(decimal.digits, NULL);
    return is_valid && scanner.next == scanner.end;
}

bool tsrp_parse_floating(const char *text, size_t length, TpTypes type, double *number) {
    Scanner scanner = without_spaces(text, length);
    bool is_negative = skip_sign(&scanner);
    bool is_valid = parse_magnitude(scanner, type, number);
    *number = is_negative ? -*number : *number;
    return is_valid;
}

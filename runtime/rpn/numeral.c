#include "runtime/rpn/numeral.h"

#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/text/number.h"
#include "runtime/text/shortest.h"

#include <math.h>
#include <string.h>
#include <strings.h>

// A float prints without an exponent if that of its first digit lies from one to the other.
enum {
    LEAST_PLAIN_EXPONENT = -4,
    GREATEST_PLAIN_EXPONENT = 15,
};

// Copies a numeral without its underscores.
typedef struct {
    const char *at, *end;
    char *out;
} Scanner;

static bool is_digit_at(const Scanner *scanner, const char *at) {
    return at < scanner->end && *at >= '0' && *at <= '9';
}

static bool accept(Scanner *scanner, char one, char other) {
    if (scanner->at == scanner->end || (*scanner->at != one && *scanner->at != other))
        return false;
    *scanner->out++ = *scanner->at++;
    return true;
}

static bool accept_digits(Scanner *scanner) {
    const char *start = scanner->at;
    while (is_digit_at(scanner, scanner->at)) {
        *scanner->out++ = *scanner->at++;
        if (is_digit_at(scanner, scanner->at + 1) && *scanner->at == '_')
            scanner->at++;
    }
    return scanner->at != start;
}

static bool rest_is(const Scanner *scanner, const char *word) {
    size_t length = strlen(word);
    return (size_t)(scanner->end - scanner->at) == length &&
           strncasecmp(scanner->at, word, length) == 0;
}

static RpnNumeral float_numeral(double number) {
    return (RpnNumeral){RPN_FLOAT_NUMERAL, .number = number};
}

static RpnNumeral integer_numeral(const char *text) {
    int64_t sign = *text == '-' ? -1 : 1;
    int64_t value = 0;
    text += *text == '+';
    for (const char *digit = text + (sign < 0); *digit; digit++)
        if (__builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, sign * (*digit - '0'), &value))
            return (RpnNumeral){RPN_BIG_NUMERAL, .digits = text};
    return (RpnNumeral){RPN_SMALL_NUMERAL, .small = value};
}

// What may follow the digits before the point. False if that makes no float.
static bool accept_float_tail(Scanner *scanner, bool has_digits) {
    if (accept(scanner, '.', '.'))
        has_digits |= accept_digits(scanner);
    if (accept(scanner, 'e', 'E')) {
        accept(scanner, '+', '-');
        has_digits &= accept_digits(scanner);
    }
    return has_digits && scanner->at == scanner->end;
}

RpnNumeral rpn_read_numeral(const char *text, size_t length) {
    static TpBuffer plain;
    tp_trim_spaces(&text, &length);
    if (!length)
        return (RpnNumeral){.kind = RPN_NO_NUMERAL};
    Scanner scanner = {text, text + length, tp_buffer_reserve(&plain, length + 1)};
    accept(&scanner, '+', '-');
    if (rest_is(&scanner, "inf") || rest_is(&scanner, "infinity"))
        return float_numeral(*text == '-' ? -INFINITY : INFINITY);
    if (rest_is(&scanner, "nan"))
        return float_numeral(NAN);
    bool has_digits = accept_digits(&scanner);
    if (has_digits && scanner.at == scanner.end) {
        *scanner.out = '\0';
        return integer_numeral(plain.bytes);
    }
    double number = 0;
    if (!accept_float_tail(&scanner, has_digits) ||
        tp_parse_number(plain.bytes, (size_t)(scanner.out - plain.bytes), &number) != TP_PARSED)
        return (RpnNumeral){.kind = RPN_NO_NUMERAL};
    return float_numeral(number);
}

static bool is_plain_integer(const char *text, size_t length) {
    size_t start = *text == '-';
    for (size_t i = start; i < length; i++)
        if (text[i] < '0' || text[i] > '9')
            return false;
    return text[start] != '0' || length == 1;
}

RpnNumeral rpn_read_literal(const char *text, size_t length) {
    RpnNumeral numeral = rpn_read_numeral(text, length);
    char printed[RPN_FLOAT_SIZE];
    bool is_exact = numeral.kind == RPN_FLOAT_NUMERAL
                        ? isfinite(numeral.number) &&
                              rpn_format_float(numeral.number, printed) == length &&
                              memcmp(printed, text, length) == 0
                        : numeral.kind != RPN_NO_NUMERAL && is_plain_integer(text, length);
    return is_exact ? numeral : (RpnNumeral){.kind = RPN_NO_NUMERAL};
}

// Writes the digits from one power of ten down to another, with a point after the units.
static char *write_digits(char *out, uint64_t digits, int from, int to) {
    char *end = out + (from - to + 1) + (to < 0);
    char *at = end;
    for (int power = to; power <= from; power++, digits /= 10) {
        if (power == 0 && to < 0)
            *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    return end;
}

static char *write_magnitude(char *out, TpDecimal decimal) {
    int count = 0;
    for (uint64_t rest = decimal.digits; rest; rest /= 10)
        count++;
    int exponent = decimal.exponent + count - 1;
    if (exponent < LEAST_PLAIN_EXPONENT || exponent > GREATEST_PLAIN_EXPONENT) {
        out = stpcpy(write_digits(out, decimal.digits, 0, 1 - count), exponent < 0 ? "e-" : "e+");
        int size = exponent < 0 ? -exponent : exponent;
        return write_digits(out, (uint64_t)size, size < 100 ? 1 : 2, 0);
    }
    for (; decimal.exponent >= 0; decimal.exponent--)
        decimal.digits *= 10;
    return write_digits(out, decimal.digits, exponent > 0 ? exponent : 0, decimal.exponent);
}

size_t rpn_format_float(double number, char text[RPN_FLOAT_SIZE]) {
    if (isnan(number))
        return (size_t)(stpcpy(text, "nan") - text);
    char *out = stpcpy(text, signbit(number) ? "-" : "");
    if (isinf(number) || number == 0)
        out = stpcpy(out, number == 0 ? "0.0" : "inf");
    else
        out = write_magnitude(out, tp_shortest_decimal(number));
    return (size_t)(out - text);
}

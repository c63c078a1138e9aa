// Numbers in text, for literals and for conversions alike.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    RPN_FLOAT_SIZE = 32
};

typedef enum {
    RPN_NO_NUMERAL,
    RPN_SMALL_NUMERAL,
    RPN_BIG_NUMERAL,
    RPN_FLOAT_NUMERAL,
} RpnNumeralKind;

typedef struct {
    RpnNumeralKind kind;
    int64_t small;
    double number;
    const char *digits; // of a big one, as GMP reads them; they last until the next call
} RpnNumeral;

// Any spelling that converts to a number.
RpnNumeral rpn_read_numeral(const char *text, size_t length);

// Only the spelling that a finite number prints as.
RpnNumeral rpn_read_literal(const char *text, size_t length);

// Returns the length. The text is not NUL-terminated.
size_t rpn_format_float(double number, char text[RPN_FLOAT_SIZE]);

// Numbers as text. The locale changes nothing.
#pragma once

#include <stddef.h>

enum {
    // Room for any number's text, and for the scratch bytes that formatting writes past its end.
    TP_NUMBER_SIZE = 48
};

// Writes the shortest digits that read back to the same number, and returns their length. The
// text is not NUL-terminated.
size_t tp_format_number(double number, char text[TP_NUMBER_SIZE]);

typedef enum {
    TP_PARSED,
    TP_PARSE_MALFORMED,
    TP_PARSE_STRAY_COMMA, // a number but for a comma that is no thousands separator
} TpParseResult;

// The meaning of `parse`, and of a number literal.
TpParseResult tp_parse_number(const char *text, size_t length, double *number);

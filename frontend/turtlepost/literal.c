#include "frontend/turtlepost/literal.h"

#include "frontend/source/encoding.h"
#include "runtime/core/utf8.h"
#include "runtime/text/number.h"

#include <ctype.h>

// Numbers are given by their bits, as a static initializer cannot convert them.
const NamedConstant named_constants[NAMED_CONSTANT_COUNT] = {
    {"true", TP_TRUE},          {"false", TP_FALSE},         {"null", TP_NULL},
    {"PI", 0x400921FB54442D18}, {"2PI", 0x401921FB54442D18}, {"E", 0x4005BF0A8B145769},
};

// The letter after a backslash, and the byte that it stands for.
static const char escape_letters[] = {'"', '\\', '0', 'a', 'b', 'f', 'n', 'r', 't', 'v', '\''};
static const char escaped_bytes[] = {'"', '\\', 0, '\a', '\b', '\f', '\n', '\r', '\t', '\v', '\''};

bool literal_value(Token token, TpValue *value) {
    double number = 0;
    if (token.kind == TOKEN_NUMBER &&
        tp_parse_number(token.text, token.length, &number) == TP_PARSED) {
        *value = tp_from_number(number);
        return true;
    }
    for (uint32_t i = 0; i < NAMED_CONSTANT_COUNT; i++) {
        if (token_is(token, named_constants[i].name)) {
            *value = named_constants[i].value;
            return true;
        }
    }
    return false;
}

void report_malformed_number(Token token, Diagnostics *diagnostics) {
    double ignored = 0;
    if (tp_parse_number(token.text, token.length, &ignored) == TP_PARSE_STRAY_COMMA ||
        memchr(token.text, ',', token.length)) {
        diagnostics_error(diagnostics, TP_CODE_MALFORMED_NUMBER, token.position,
                          "malformed number `%.*s`: a comma only separates thousands",
                          TOKEN_TEXT(token));
        diagnostics_note(diagnostics, "write a decimal comma as a point, as in 1.5, and separate "
                                      "values with spaces");
        return;
    }
    diagnostics_error(diagnostics, TP_CODE_MALFORMED_NUMBER, token.position,
                      "malformed number `%.*s`", TOKEN_TEXT(token));
    if (token.length > 2 && token.text[0] == '0' && tolower((uint8_t)token.text[1]) == 'x')
        diagnostics_note(diagnostics, "numbers are decimal; there is no hexadecimal");
}

// Reads \uXXXX or \UXXXXXXXX, and returns its length, or 0 if it is malformed. As in the original,
// spaces may pad the digits.
static uint32_t read_unicode_escape(const char *escape, const char *end, uint32_t *code_point) {
    uint32_t length = escape[1] == 'u' ? 6 : 10;
    if (end - escape < length)
        return 0;
    const char *digit = escape + 2;
    const char *stop = escape + length;
    while (digit < stop && isspace((uint8_t)*digit))
        digit++;
    while (digit < stop && isspace((uint8_t)stop[-1]))
        stop--;
    if (digit == stop)
        return 0;
    for (*code_point = 0; digit < stop; digit++) {
        int letter = tolower((uint8_t)*digit);
        if (!isxdigit(letter))
            return 0;
        *code_point = *code_point * 16 + (uint32_t)(letter - (isdigit(letter) ? '0' : 'a' - 10));
    }
    return *code_point <= TP_LAST_CODE_POINT ? length : 0;
}

// Appends what the escape stands for and returns its length, or 0 if it is bad.
static uint32_t append_escape(const char *escape, const char *end, Text *text) {
    const char *letter = memchr(escape_letters, escape[1], sizeof escape_letters);
    if (letter) {
        text_append(text, &escaped_bytes[letter - escape_letters], 1);
        return 2;
    }
    if (escape[1] != 'u' && escape[1] != 'U')
        return 0;
    uint32_t code_point = 0;
    uint32_t length = read_unicode_escape(escape, end, &code_point);
    const char *next = escape + length;
    uint32_t low = 0;
    if (length && escape[1] == 'u' && next[0] == '\\' && next[1] == 'u' &&
        read_unicode_escape(next, end, &low) && join_surrogates(code_point, low)) {
        code_point = join_surrogates(code_point, low);
        length *= 2;
    }
    append_character(text, code_point);
    return length;
}

static void report_escape(Token token, const char *escape, Diagnostics *diagnostics) {
    if (escape[1] == 'u') {
        diagnostics_error(diagnostics, TP_CODE_MALFORMED_ESCAPE, token.position,
                          "`\\u` needs four hexadecimal digits");
    } else if (escape[1] == 'U') {
        diagnostics_error(diagnostics, TP_CODE_MALFORMED_ESCAPE, token.position,
                          "`\\U` needs eight hexadecimal digits, up to 0010FFFF");
    } else {
        size_t rest = (size_t)(token.text + token.length - escape - 1);
        int length = (int)tp_utf8_decode(escape + 1, rest).length + 1;
        diagnostics_error(diagnostics, TP_CODE_UNKNOWN_ESCAPE, token.position,
                          "unknown escape `%.*s`", length, escape);
    }
    diagnostics_note(diagnostics, "for a backslash itself, write `\\\\`");
}

bool literal_string(Token token, Text *text, Diagnostics *diagnostics) {
    const char *at = token.text + 1;
    const char *end = token.text + token.length - 1;
    for (;;) {
        const char *escape = memchr(at, '\\', (size_t)(end - at));
        text_append(text, at, (size_t)((escape ? escape : end) - at));
        if (!escape)
            return true;
        uint32_t length = append_escape(escape, end, text);
        if (!length) {
            report_escape(token, escape, diagnostics);
            return false;
        }
        at = escape + length;
    }
}

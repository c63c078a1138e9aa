#include "runtime/yodascript/tokens.h"

#include <string.h>

typedef struct {
    const char *text;
    uint32_t length;
} Slice;

static char byte_at(Slice slice, uint32_t index) {
    return (char)(index < slice.length ? ys_lower_case(slice.text[index]) : '\0');
}

static uint32_t skip_sign(Slice slice, uint32_t index) {
    return index + (byte_at(slice, index) == '+' || byte_at(slice, index) == '-');
}

static uint32_t skip_digits(Slice slice, uint32_t index, int base) {
    while (ys_digit_value(byte_at(slice, index)) < base)
        index++;
    return index;
}

// Where the digits, fraction and exponent that start at `start` end, or 0 if there is no digit.
static uint32_t end_of_digits(Slice slice, uint32_t start, int base, char exponent_mark) {
    uint32_t end = skip_digits(slice, start, base);
    bool has_point = byte_at(slice, end) == '.';
    if (has_point)
        end = skip_digits(slice, end + 1, base);
    if (end == start + has_point)
        return 0;
    uint32_t exponent = skip_sign(slice, end + 1);
    bool has_exponent =
        byte_at(slice, end) == exponent_mark && ys_digit_value(byte_at(slice, exponent)) < 10;
    return has_exponent ? skip_digits(slice, exponent, 10) : end;
}

// The longest prefix that strtod takes, but for its named numbers.
static uint32_t number_length(Slice slice) {
    uint32_t start = skip_sign(slice, 0);
    bool is_hexadecimal = byte_at(slice, start) == '0' && byte_at(slice, start + 1) == 'x';
    uint32_t end = is_hexadecimal ? end_of_digits(slice, start + 2, 16, 'p') : 0;
    return end ? end : end_of_digits(slice, start, 10, 'e');
}

static bool ends_with_name(Slice word, uint32_t start, const char *name) {
    for (; *name && byte_at(word, start) == *name; name++)
        start++;
    return !*name && start == word.length;
}

static bool is_named_number(Slice word) {
    uint32_t start = skip_sign(word, 0);
    return ends_with_name(word, start, "inf") || ends_with_name(word, start, "infinity") ||
           ends_with_name(word, start, "nan");
}

static YsToken string_token(const char *text, uint32_t rest) {
    uint32_t length = 1;
    for (; length < rest && text[length] != '\n'; length++) {
        if (text[length] == '"')
            return (YsToken){YS_TOKEN_STRING, length + 1};
        length += text[length] == '\\' && length + 1 < rest && text[length + 1] != '\n';
    }
    return (YsToken){YS_TOKEN_UNCLOSED_STRING, length};
}

static bool ends_word(char byte, bool in_list) {
    return ys_is_space(byte) || byte == '#' || byte == '}' ||
           (in_list && (byte == ',' || byte == ')'));
}

YsToken ys_token(const char *text, uint32_t rest, bool in_list) {
    if (!rest)
        return (YsToken){YS_TOKEN_END, 0};
    if (ys_is_space(*text))
        return (YsToken){YS_TOKEN_BLANK, 1};
    if (in_list && (*text == ',' || *text == ')'))
        return (YsToken){*text == ',' ? YS_TOKEN_COMMA : YS_TOKEN_CLOSE_LIST, 1};
    switch (*text) {
    case '{': return (YsToken){YS_TOKEN_OPEN_MACRO, 1};
    case '}': return (YsToken){YS_TOKEN_CLOSE_MACRO, 1};
    case '(': return (YsToken){YS_TOKEN_OPEN_LIST, 1};
    case '"': return string_token(text, rest);
    case '#': {
        const char *end = memchr(text, '\n', rest);
        return (YsToken){YS_TOKEN_BLANK, end ? (uint32_t)(end - text) : rest};
    }
    default: break;
    }
    uint32_t length = number_length((Slice){text, rest});
    if (length)
        return (YsToken){YS_TOKEN_NUMBER, length};
    while (length < rest && !ends_word(text[length], in_list))
        length++;
    return (YsToken){is_named_number((Slice){text, length}) ? YS_TOKEN_NUMBER : YS_TOKEN_WORD,
                     length};
}

uint32_t ys_macro_length(const char *text, uint32_t rest) {
    bool is_list[YS_MAX_NESTING + 1] = {0};
    uint32_t length = 1;
    for (uint32_t depth = 1; depth && depth <= YS_MAX_NESTING && length < rest;) {
        YsToken token = ys_token(text + length, rest - length, is_list[depth - 1]);
        length += token.length;
        if (token.kind == YS_TOKEN_OPEN_MACRO || token.kind == YS_TOKEN_OPEN_LIST)
            is_list[depth++] = token.kind == YS_TOKEN_OPEN_LIST;
        depth -= token.kind == YS_TOKEN_CLOSE_MACRO || token.kind == YS_TOKEN_CLOSE_LIST;
    }
    return length;
}

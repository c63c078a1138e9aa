// Where YodaScript's tokens end. The reader, the underlining of errors and the text of a macro all
// go by this.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// The most that macros and lists nest in the source, so a walk over them may recurse.
enum {
    YS_MAX_NESTING = 200
};

typedef enum {
    YS_TOKEN_END,
    YS_TOKEN_BLANK, // white space, or a comment
    YS_TOKEN_NUMBER,
    YS_TOKEN_STRING,
    YS_TOKEN_UNCLOSED_STRING,
    YS_TOKEN_WORD,
    YS_TOKEN_OPEN_MACRO,
    YS_TOKEN_CLOSE_MACRO,
    YS_TOKEN_OPEN_LIST,
    YS_TOKEN_COMMA,
    YS_TOKEN_CLOSE_LIST,
} YsTokenKind;

typedef struct {
    YsTokenKind kind;
    uint32_t length;
} YsToken;

// The token at the start of the text. Only directly inside a list are `,` and `)` tokens.
YsToken ys_token(const char *text, uint32_t rest, bool in_list);

// The length of the macro that starts the text, with its braces.
uint32_t ys_macro_length(const char *text, uint32_t rest);

static inline bool ys_is_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline char ys_lower_case(char byte) {
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

// Of a digit in any base up to 16, or else 16.
static inline int ys_digit_value(char byte) {
    if (byte >= '0' && byte <= '9')
        return byte - '0';
    char letter = ys_lower_case(byte);
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
}

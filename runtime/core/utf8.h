// UTF-8 that may be invalid. Each byte that is no part of a well-formed sequence counts as one
// character, U+FFFD.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TP_UTF8_MAX = 4,
    TP_REPLACEMENT_CHARACTER = 0xFFFD,
    TP_LAST_CODE_POINT = 0x10FFFF,
};

typedef struct {
    uint32_t code_point;
    uint32_t length; // in bytes
} TpCharacter;

// The first character of the bytes, of which there must be at least one.
TpCharacter tp_utf8_decode(const char *bytes, size_t length);

// The last character of the bytes, of which there must be at least one.
TpCharacter tp_utf8_decode_last(const char *bytes, size_t length);

static inline bool tp_is_invalid_byte(TpCharacter character) {
    return character.code_point == TP_REPLACEMENT_CHARACTER && character.length == 1;
}

// Whether UTF-8 can hold the code point, which rules out the surrogates.
static inline bool tp_is_scalar(uint32_t code_point) {
    return code_point <= TP_LAST_CODE_POINT && (code_point < 0xD800 || code_point > 0xDFFF);
}

// Returns the length. A surrogate, or a number past the last code point, becomes U+FFFD.
uint32_t tp_utf8_encode(uint32_t code_point, char bytes[TP_UTF8_MAX]);

// The number of characters.
size_t tp_utf8_count(const char *bytes, size_t length);

bool tp_is_ascii(const char *bytes, size_t length);

// Unicode's White_Space property.
bool tp_is_space(uint32_t code_point);

// Narrows the text to leave out white space at either end.
void tp_trim_spaces(const char **bytes, size_t *length);

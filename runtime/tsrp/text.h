// Numbers to and from text, by the rules of C#'s invariant culture.
#pragma once

#include "runtime/heap/string_object.h"
#include "runtime/tsrp/types.h"

enum {
    TSRP_TEXT_SIZE = 32
};

// The text of a number, a bool or a string. It lies in `room`, or in the string.
TpString tsrp_text_in(char room[TSRP_TEXT_SIZE], TpValue value);

// False if the text is no such number. The bits are extended to 64.
bool tsrp_parse_integer(const char *text, size_t length, TpTypes type, uint64_t *bits);
bool tsrp_parse_floating(const char *text, size_t length, TpTypes type, double *number);

static inline bool tsrp_is_ascii_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

// A string of text from outside, with U+FFFD for each invalid or unfinished sequence.
TpValue tsrp_decode(const char *bytes, size_t length);

// Whether the byte can come next in a sequence of UTF-8 that has begun with `count` others.
bool tsrp_continues_sequence(uint8_t first, size_t count, int byte);

// Text as editors save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. Source files,
// `readtext` and standard input all come through here.
#pragma once

#include "runtime/core/utf8.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF
};

typedef struct {
    uint8_t width; // of a code unit, in bytes
    bool big_endian;
    bool legacy;         // Windows-1252
    uint8_t mark_length; // 0 for text without a byte order mark
    uint8_t mark[4];
} TpEncoding;

// The encoding that a byte order mark at the start declares; without one, UTF-8.
TpEncoding tp_marked_encoding(const char *bytes, size_t length);

// Whether more bytes could still change that answer.
bool tp_may_become_mark(const char *bytes, size_t length);

// Goes by the mark, or else by the look of the whole text.
TpEncoding tp_detect_encoding(const char *bytes, size_t length);

// Writes well-formed UTF-8 with LF line ends and no mark, and returns its length. If `text` is
// NULL, it only measures.
size_t tp_decode_text(const char *bytes, size_t length, TpEncoding encoding, char *text);

// A quick test for the common text that decoding would not change.
bool tp_is_plain_ascii(const char *bytes, size_t length);

// The first code unit or surrogate pair. What is left of a unit that was cut off is U+FFFD.
TpCharacter tp_next_wide(const char *bytes, size_t length, TpEncoding encoding);

// The character that two UTF-16 units stand for, or 0 if they are no surrogate pair.
static inline uint32_t join_surrogates(uint32_t high, uint32_t low) {
    if (high >> 10 != 0xD800 >> 10 || low >> 10 != 0xDC00 >> 10)
        return 0;
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

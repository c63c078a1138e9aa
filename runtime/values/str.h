// Immutable strings of UTF-8, which may hold invalid bytes and are not NUL-terminated.
#pragma once

#include "runtime/heap/allocate.h"
#include "runtime/heap/string_object.h"

#include <stddef.h>

// A new string with a copy of the bytes.
TpValue tp_string_of(const char *bytes, size_t length);

// Quicker than a call of memcpy for the few bytes that most strings have.
TP_INLINE void tp_copy_bytes(char *to, const char *from, size_t length) {
    if (length > 16) {
        memcpy(to, from, length);
    } else if (length >= 8) {
        memcpy(to, from, 8);
        memcpy(to + length - 8, from + length - 8, 8);
    } else if (length >= 4) {
        memcpy(to, from, 4);
        memcpy(to + length - 4, from + length - 4, 4);
    } else if (length) {
        to[0] = from[0];
        to[length / 2] = from[length / 2];
        to[length - 1] = from[length - 1];
    }
}

typedef struct {
    uint64_t head, tail;
} TpWords;

// Two words that between them cover up to 16 bytes, and read none beyond.
TP_INLINE TpWords tp_load_words(const char *bytes, size_t length) {
    TpWords words = {0};
    if (length >= 8) {
        memcpy(&words.head, bytes, 8);
        memcpy(&words.tail, bytes + length - 8, 8);
    } else if (length >= 4) {
        uint32_t head;
        uint32_t tail;
        memcpy(&head, bytes, 4);
        memcpy(&tail, bytes + length - 4, 4);
        words = (TpWords){head, tail};
    } else if (length) {
        const uint8_t *start = (const uint8_t *)bytes;
        words = (TpWords){start[0] | (uint32_t)start[length / 2] << 8, start[length - 1]};
    }
    return words;
}

TP_INLINE bool tp_strings_equal(const TpString *a, const TpString *b) {
    if (a->length != b->length)
        return false;
    if (a->length > 16)
        return memcmp(a->bytes, b->bytes, a->length) == 0;
    TpWords left = tp_load_words(a->bytes, a->length);
    TpWords right = tp_load_words(b->bytes, a->length);
    return ((left.head ^ right.head) | (left.tail ^ right.tail)) == 0;
}

// Negative, zero or positive, in the order of code points.
static inline int tp_compare_strings(const TpString *a, const TpString *b) {
    uint32_t common = a->length < b->length ? a->length : b->length;
    int order = common ? memcmp(a->bytes, b->bytes, common) : 0;
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

TpString *tp_new_long_string(size_t length, uint32_t info);

// A string whose bytes the caller is about to write, with what is already known about them.
TP_INLINE TpString *tp_new_string(size_t length, uint32_t info) {
    if (TP_UNLIKELY(length > TP_LONGEST_SHORT_STRING))
        return tp_new_long_string(length, info);
    TpString *string = tp_allocate(TP_SPACE_STRING, sizeof *string + length);
    *string = (TpString){(char *)(string + 1), (uint32_t)length, info | TP_STRING_ON_HEAP};
    return string;
}

static inline char *tp_writable_bytes(TpString *fresh) {
    return (char *)fresh->bytes;
}

// The strings of one byte, which are made on first use and never collected.
typedef struct {
    TpString string;
    char byte;
} TpByteString;

extern TpByteString tp_byte_strings[256];
void tp_make_byte_string(uint8_t byte);

TP_INLINE TpValue tp_byte_string(char byte) {
    TpString *string = &tp_byte_strings[(uint8_t)byte].string;
    if (TP_UNLIKELY(!string->length))
        tp_make_byte_string((uint8_t)byte);
    return tp_from_string(string);
}

TP_INLINE TpValue tp_copy_string(const char *bytes, size_t length, uint32_t info) {
    if (length == 1)
        return tp_byte_string(*bytes);
    TpString *string = tp_new_string(length, info);
    tp_copy_bytes(tp_writable_bytes(string), bytes, length);
    return tp_from_string(string);
}

// The bytes from `start` up to `end`. A large part of a long string shares its text.
TpValue tp_substring(const TpString *string, size_t start, size_t end);

// Finds out whether the string is ASCII, and records it.
void tp_classify_string(TpString *string);

static inline bool tp_string_is_ascii(TpString *string) {
    if (!(string->info & (TP_STRING_ASCII | TP_STRING_NOT_ASCII)))
        tp_classify_string(string);
    return string->info & TP_STRING_ASCII;
}

_Noreturn void tp_fail_string_limit(void);

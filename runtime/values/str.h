// Immutable strings of UTF-8, which may hold invalid bytes and are not NUL-terminated.
#pragma once

#include "runtime/core/utf8.h"
#include "runtime/heap/allocate.h"
#include "runtime/heap/string_object.h"

#include <endian.h>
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

// The bytes of a tiny string, the first lowest, and then zeros.
typedef struct {
    uint64_t head, tail;
} TpWords;

TP_INLINE uint64_t tp_load_word(const char *bytes, size_t size) {
    uint64_t word = 0;
    memcpy(&word, bytes, size);
    return le64toh(word);
}

// Reads nothing beyond the bytes, of which there may be up to TP_TINY_STRING.
TP_INLINE TpWords tp_load_words(const char *bytes, size_t length) {
    if (length > 8)
        return (TpWords){tp_load_word(bytes, 8),
                         tp_load_word(bytes + length - 8, 8) >> 8 * (16 - length)};
    if (length >= 4)
        return (TpWords){
            tp_load_word(bytes, 4) | tp_load_word(bytes + length - 4, 4) << 8 * (length - 4), 0};
    if (!length)
        return (TpWords){0};
    return (TpWords){tp_load_word(bytes, 1) |
                         tp_load_word(bytes + length / 2, 1) << length / 2 * 8 |
                         tp_load_word(bytes + length - 1, 1) << (length - 1) * 8,
                     0};
}

// By length: ones in the place of each byte.
extern const TpWords tp_tiny_masks[TP_TINY_STRING + 1];

// Bytes that lie behind their header can be read past their end, which saves branching on the
// length: that is hard to predict.
TP_INLINE TpWords tp_tiny_words(const TpString *string) {
    const char *behind = (const char *)(string + 1);
    if (TP_UNLIKELY(string->bytes != behind))
        return tp_load_words(string->bytes, string->length);
    TpWords mask = tp_tiny_masks[string->length];
    uint64_t head = tp_load_word(string->bytes, 8) & mask.head;
    // One wide load would have to wait for the two narrow stores that have just made the string.
    __asm__("" : "+r"(head));
    return (TpWords){head, tp_load_word(string->bytes + 8, 8) & mask.tail};
}

TP_INLINE bool tp_words_equal(TpWords a, TpWords b) {
    return ((a.head ^ b.head) | (a.tail ^ b.tail)) == 0;
}

TP_INLINE bool tp_strings_equal(const TpString *a, const TpString *b) {
    if (a->length != b->length)
        return false;
    if (a->length > TP_TINY_STRING)
        return memcmp(a->bytes, b->bytes, a->length) == 0;
    return tp_words_equal(tp_tiny_words(a), tp_tiny_words(b));
}

// A quick test that may miss equal strings. It has no call, and so saves no registers.
TP_INLINE bool tp_are_tiny_twins(const TpString *a, const TpString *b) {
    if (a->length != b->length || a->length > TP_TINY_STRING || a->bytes != (const char *)(a + 1) ||
        b->bytes != (const char *)(b + 1))
        return false;
    TpWords mask = tp_tiny_masks[a->length];
    return !(((tp_load_word(a->bytes, 8) ^ tp_load_word(b->bytes, 8)) & mask.head) |
             ((tp_load_word(a->bytes + 8, 8) ^ tp_load_word(b->bytes + 8, 8)) & mask.tail));
}

// Negative, zero or positive, in the order of code points.
static inline int tp_compare_strings(const TpString *a, const TpString *b) {
    uint32_t common = a->length < b->length ? a->length : b->length;
    if (common >= 8 || (a->length | b->length) < TP_TINY_STRING) {
        uint64_t left = common >= 8 ? tp_load_word(a->bytes, 8) : tp_tiny_words(a).head;
        uint64_t right = common >= 8 ? tp_load_word(b->bytes, 8) : tp_tiny_words(b).head;
        if (left != right)
            return __builtin_bswap64(left) < __builtin_bswap64(right) ? -1 : 1;
    }
    int order = common ? memcmp(a->bytes, b->bytes, common) : 0;
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

// tp_equal and `compare` for compiled code that knows it has two strings.
uint32_t tp_string_equality(const TpString *a, const TpString *b);
int64_t tp_string_order(const TpString *a, const TpString *b);

// The first place in the bytes where the part occurs, or NULL.
const char *tp_search(const char *bytes, size_t length, const TpString *part);

TpString *tp_new_long_string(size_t length, uint32_t info);

// A string whose bytes the caller is about to write, with what is already known about them.
TP_INLINE TpString *tp_new_string(size_t length, uint32_t info) {
    if (TP_UNLIKELY(length > TP_LONGEST_SHORT_STRING))
        return tp_new_long_string(length, info);
    TpString *string = tp_allocate(TP_SPACE_STRING, sizeof *string + (length ? length : 1));
    *string = (TpString){(char *)(string + 1), (uint32_t)length, info | TP_STRING_ON_HEAP};
    return string;
}

static inline char *tp_writable_bytes(TpString *fresh) {
    return (char *)fresh->bytes;
}

typedef struct {
    TpString string;
    char bytes[TP_TINY_STRING];
} TpTinyString;

enum {
    TP_BYTE_STRINGS = 1 + 256,
    TP_CHARACTERS = TP_BYTE_STRINGS + TP_LAST_CODE_POINT + 1,
};

// The empty string, those of one byte, and then the longer characters by code point. Each of those
// is filled in when it is first needed, so the table takes hardly any memory. Compiled code holds a
// character as its index here, so `get`, `chr`, `split`, `upper` and `lower` give no other.
extern TpTinyString tp_characters[TP_CHARACTERS];

TP_INLINE TpValue tp_byte_string(char byte) {
    return tp_from_string(&tp_characters[1 + (uint8_t)byte].string);
}

// For any that UTF-8 can hold.
TpValue tp_character_of(uint32_t code_point);

// The first character of the bytes, of which there must be at least one.
TP_INLINE TpValue tp_first_character(const char *bytes, size_t length) {
    if ((uint8_t)*bytes < 0x80)
        return tp_byte_string(*bytes);
    TpCharacter first = tp_utf8_decode(bytes, length);
    return first.length == 1 ? tp_byte_string(*bytes) : tp_character_of(first.code_point);
}

// Makes a tiny string in a cell of the heap.
TP_INLINE TpValue tp_write_words(TpTinyString *cell, TpWords words, size_t length) {
    bool ascii = !((words.head | words.tail) & 0x8080808080808080);
    uint32_t info = TP_STRING_ON_HEAP | (ascii ? TP_STRING_ASCII : TP_STRING_NOT_ASCII);
    cell->string = (TpString){cell->bytes, (uint32_t)length, info};
    uint64_t halves[] = {htole64(words.head), htole64(words.tail)};
    memcpy(cell->bytes, &halves[0], 8);
    memcpy(cell->bytes + 8, &halves[1], 8);
    return tp_from_string(&cell->string);
}

TP_INLINE TpValue tp_string_of_words(TpWords words, size_t length) {
    return tp_write_words(tp_allocate(TP_SPACE_STRING, sizeof(TpTinyString)), words, length);
}

// `concat`, for a left operand that is not used again, and that is new if it is tiny and on the
// heap. That holds for the results of `concat`, of `slice`, and of `string` on anything else.
TpValue tp_concat_onto(TpValue a, TpValue b);

TpValue tp_copy_longer_string(const char *bytes, size_t length, uint32_t info);

// `info` is TP_STRING_ASCII if the bytes are known to be, and otherwise 0.
TP_INLINE TpValue tp_copy_string(const char *bytes, size_t length, uint32_t info) {
    if (length == 1)
        return tp_byte_string(*bytes);
    if (length > TP_TINY_STRING)
        return tp_copy_longer_string(bytes, length, info);
    return tp_string_of_words(tp_load_words(bytes, length), length);
}

// The bytes from `start` up to `end`. A large part of a long string shares its text.
TpValue tp_substring(const TpString *string, size_t start, size_t end);

// `slice`, with indices of characters that may be out of range.
TpValue tp_slice_string(TpString *string, int64_t from, int64_t to);

// Finds out whether the string is ASCII, and records it. Strings should leave the runtime with this
// done, since a compiled loop may look at the flag only once.
void tp_classify_string(TpString *string);

static inline bool tp_string_is_ascii(TpString *string) {
    if (!(string->info & (TP_STRING_ASCII | TP_STRING_NOT_ASCII)))
        tp_classify_string(string);
    return string->info & TP_STRING_ASCII;
}

_Noreturn void tp_fail_string_limit(void);

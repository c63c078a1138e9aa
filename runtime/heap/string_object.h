// How a string lies in the heap.
//
// A short string holds its bytes behind its header, with room for at least TP_TINY_STRING. A long
// one points into a text, which it may share: appending to the string that ends where its text does
// just extends the text, and leaves every older string as it was.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

enum {
    TP_STRING_LIMIT = INT32_MAX
};

// A literal is a writable static {bytes, length, 0}: an `info` of zero says that the string lives
// outside the heap and that nothing about it has been cached yet.
typedef struct {
    const char *bytes;
    uint32_t length; // in bytes
    uint32_t info;
} TpString;

static inline TpString *tp_as_string(TpValue value) {
    return tp_as_address(value);
}

// The bits of TpString.info. Whether a string is ASCII is unknown until one of the two bits is set.
enum {
    TP_STRING_ON_HEAP = 1 << 0,
    TP_STRING_SHARED = 1 << 1,
    TP_STRING_ASCII = 1 << 2,
    TP_STRING_NOT_ASCII = 1 << 3, // or part of a text that is not
    TP_STRING_INDEXED = 1 << 4,   // see runtime/values/characters.c
    TP_STRING_GROWING = 1 << 5,   // see runtime/values/append.h
    // The remaining bits are its hash, or 0 until a map needs that. While it is growing, they are
    // the granules of bytes that it has room for.
    TP_STRING_HASH_SHIFT = 6,
};

enum {
    TP_TINY_STRING = 16, // up to this length, a string is handled as one 128-bit number
    TP_LONGEST_SHORT_STRING = 112
};

typedef struct {
    uint32_t used, capacity;
    char bytes[];
} TpText;

typedef struct {
    TpString string;
    TpText *text;
} TpSharedString;

static inline TpValue tp_from_string(const TpString *string) {
    return tp_from_address(TP_TAG_STRING, string);
}

// NULL for a string that is short, or not on the heap.
static inline TpText *tp_shared_text(const TpString *string) {
    return string->info & TP_STRING_SHARED ? ((const TpSharedString *)string)->text : NULL;
}

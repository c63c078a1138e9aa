// Immutable strings of UTF-8, which may hold invalid bytes and are not NUL-terminated.
#pragma once

#include "runtime/value.h"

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

// A new string with a copy of the bytes.
TpValue tp_string_of(const char *bytes, size_t length);

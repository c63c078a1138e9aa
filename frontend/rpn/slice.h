// A piece of text that belongs to someone else.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *bytes;
    uint32_t length;
} Slice;

static inline Slice slice_of(const char *text) {
    return (Slice){text, (uint32_t)strlen(text)};
}

static inline Slice slice_from(Slice text, uint32_t start) {
    return (Slice){text.bytes + start, text.length - start};
}

static inline bool slice_starts_with(Slice text, Slice part) {
    return !part.length ||
           (part.length <= text.length && memcmp(text.bytes, part.bytes, part.length) == 0);
}

static inline bool slice_ends_with(Slice text, Slice part) {
    return part.length <= text.length &&
           slice_starts_with(slice_from(text, text.length - part.length), part);
}

static inline bool slices_equal(Slice a, Slice b) {
    return a.length == b.length && slice_starts_with(a, b);
}

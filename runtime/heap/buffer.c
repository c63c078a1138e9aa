#include "runtime/heap/buffer.h"

#include "runtime/core/fail.h"
#include "runtime/heap/allocate.h"

#include <stdlib.h>

enum {
    SMALLEST_CAPACITY = 256,
    LARGEST_KEPT_CAPACITY = 1 << 20,
};

char *tp_buffer_reserve(TpBuffer *buffer, size_t extra) {
    if (!buffer->bytes || extra > buffer->capacity - buffer->length) {
        size_t capacity = buffer->length + (extra > buffer->length ? extra : buffer->length);
        capacity += SMALLEST_CAPACITY;
        char *bytes = tp_memory_allows(capacity) ? realloc(buffer->bytes, capacity) : NULL;
        if (!bytes)
            tp_fail_memory();
        buffer->bytes = bytes;
        buffer->capacity = capacity;
    }
    return buffer->bytes + buffer->length;
}

void tp_buffer_append(TpBuffer *buffer, const char *bytes, size_t length) {
    if (length)
        memcpy(tp_buffer_reserve(buffer, length), bytes, length);
    buffer->length += length;
}

void tp_buffer_free(TpBuffer *buffer) {
    free(buffer->bytes);
    *buffer = (TpBuffer){0};
}

TpBuffer *tp_scratch(void) {
    static TpBuffer scratch;
    if (scratch.capacity > LARGEST_KEPT_CAPACITY)
        tp_buffer_free(&scratch);
    scratch.length = 0;
    tp_buffer_reserve(&scratch, 0);
    return &scratch;
}

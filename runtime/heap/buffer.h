// A growable run of bytes outside the collected heap. A zeroed one is empty.
#pragma once

#include <stddef.h>

typedef struct TpBuffer {
    char *bytes; // not NUL-terminated
    size_t length, capacity;
} TpBuffer;

// Makes room for `extra` more bytes and returns where they go. Fails when memory runs out.
char *tp_buffer_reserve(TpBuffer *buffer, size_t extra);

void tp_buffer_append(TpBuffer *buffer, const char *bytes, size_t length);
void tp_buffer_free(TpBuffer *buffer);

// The buffer that operations share, emptied. Unlike a local one, it cannot leak when they fail.
TpBuffer *tp_scratch(void);

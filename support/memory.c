#include "support/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void out_of_memory(void) {
    fputs("tpost: error: out of memory\n", stderr);
    exit(1);
}

void internal_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("tpost: internal error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

void *allocate_zeroed(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        out_of_memory();
    return memory;
}

void *reallocate(void *memory, size_t count, size_t size) {
    void *resized = reallocarray(memory, count ? count : 1, size);
    if (!resized)
        out_of_memory();
    return resized;
}

char *copy_bytes(const char *bytes, size_t length) {
    char *copy = allocate_zeroed(length + 1, 1);
    if (length)
        memcpy(copy, bytes, length);
    return copy;
}

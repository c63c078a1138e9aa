// A growable byte buffer. A zeroed one is empty; once appended to, it is NUL-terminated.
#pragma once

#include <stdarg.h>
#include <stddef.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_print(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprint(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void text_free(Text *text);

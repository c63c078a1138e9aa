// How one character of untrusted text appears on a terminal.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    char text[12];   // NUL-terminated: the character itself, or a harmless spelling of it
    uint32_t width;  // in columns
    uint32_t length; // of the character, in bytes
} TpGlyph;

// For the first character of the bytes, of which there must be at least one.
TpGlyph tp_glyph_of(const char *bytes, size_t length);

// Writes text that is safe to send to a terminal. Line ends are spelt out too.
void tp_write_sanitized(FILE *stream, const char *bytes, size_t length);

// The same as tp_write_sanitized, into a NUL-terminated array. What does not fit is dropped.
void tp_sanitize(char *safe, size_t size, const char *bytes, size_t length);

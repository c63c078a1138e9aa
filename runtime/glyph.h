// How one character of untrusted text appears on a terminal.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char text[12];   // NUL-terminated: the character itself, or a harmless spelling of it
    uint32_t width;  // in columns
    uint32_t length; // of the character, in bytes
} TpGlyph;

// For the first character of the bytes, of which there must be at least one.
TpGlyph tp_glyph_of(const char *bytes, size_t length);

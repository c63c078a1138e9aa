// Source files as editors save them.
#pragma once

#include "runtime/text/decode.h"
#include "support/text.h"

// Converts UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends, to well-formed UTF-8 with LF
// line ends and no byte order mark.
Text decode_source(const char *bytes, size_t length);

// Appends a character as UTF-8; a lone surrogate becomes U+FFFD.
void append_character(Text *text, uint32_t code_point);

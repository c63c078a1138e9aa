// Values as text. Globals and labels take their names from tp_machine.program. Nothing here
// allocates on the collected heap.
#pragma once

#include "runtime/core/value.h"
#include "runtime/heap/buffer.h"

typedef enum {
    TP_STYLE_PRINT,   // as `print` and `string` give it
    TP_STYLE_PRINTLN, // the same, but null is spelt out
    TP_STYLE_DISPLAY, // as the REPL shows it: true, "text", { }
} TpStyle;

// Appends the value's text. Past about `limit` bytes it ends in "..."; SIZE_MAX sets no limit.
// Strings are not sanitized: see tp_write_sanitized.
void tp_format_value(TpBuffer *buffer, TpValue value, TpStyle style, size_t limit);

// The value's whole text, in the scratch buffer. Fails if it would be too long for a string.
TpBuffer *tp_text_of(TpValue value, TpStyle style);

// The terminal's mode and colour, which a program may change and must leave as it found them.
#pragma once
#include <stdbool.h>
#include <stdio.h>

// Undoes what `key` and `color` did. It is safe in a signal handler, and does not flush output.
void tp_restore_terminal(void);

typedef enum {
    TP_INPUT_UNCHANGED,
    TP_INPUT_LINES, // as the program found it
    TP_INPUT_KEYS,  // unechoed, and with no wait for Enter
} TpInputMode;

// Does nothing unless standard input is a terminal. Key mode lasts beyond one `key`, so that what
// is typed between two of them is not echoed either.
void tp_set_input_mode(TpInputMode mode);

// Arranges for the colour to be reset on the way out.
void tp_note_color_change(void);

// Whether the stream is a terminal that shows colours, and NO_COLOR is unset or empty.
bool tp_wants_color(FILE *stream);

// The part of that which depends on the environment alone.
bool tp_color_is_allowed(void);

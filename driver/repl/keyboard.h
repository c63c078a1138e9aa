// The keys and pastes that arrive at a prompt. Between prompts, what has not been used lies with
// the runtime, so `input` and `key` get what was typed ahead, and the next prompt gets the rest.
#pragma once

#include "support/text.h"

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

// A zeroed one is ready.
typedef struct {
    Text bytes; // with LF for any line end
    size_t used;
    bool after_line_end;
} Keyboard;

typedef enum {
    STROKE_KEY,
    STROKE_PASTE, // which the terminal has marked as one
    STROKE_BURST, // several lines at once, which on a terminal that marks nothing is a paste
    STROKE_SIGNAL,
    STROKE_END, // the terminal has gone
} StrokeKind;

typedef struct {
    StrokeKind kind;
    uint32_t key;     // a code point
    const char *text; // of a paste or a burst, until the next call
    size_t length;
} Stroke;

// These two go around a prompt. The first needs the terminal in its raw mode already.
void keyboard_begin(Keyboard *keyboard);
void keyboard_end(Keyboard *keyboard);

// Waits with the signals of `mask` blocked, and no others.
Stroke keyboard_next(Keyboard *keyboard, const sigset_t *mask);

bool keyboard_has_more(const Keyboard *keyboard);

// Between prompts: makes the text come before all else that has been typed ahead.
void keyboard_put_back(const char *text, size_t length);

// Between prompts: forgets what has been typed ahead, as a terminal does on Ctrl-C.
void keyboard_discard(void);

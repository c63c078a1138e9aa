// Line editing on a terminal, with history, completion and pasting.
#pragma once

#include "frontend/graph/language.h"

typedef struct Editor Editor;

// What was entered at one prompt, without its last line end. A paste, or a recalled one, may have
// several lines.
typedef struct {
    const char *bytes; // valid until the next prompt
    size_t length;
    bool is_burst; // the lines may just as well have been sent one after another
} Input;

// Completes the language's words, and the names of the program's globals and labels as it grows.
Editor *editor_open(const Language *language, const Program *program);
void editor_close(Editor *editor);

// Returns false at the end of input, and when a signal handler has set tp_interrupted.
bool editor_read(Editor *editor, const char *prompt, Input *input);

// Adds to the history.
void editor_remember(Editor *editor, Input input);

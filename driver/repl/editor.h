// Line editing on a terminal, with history and completion.
#pragma once

#include "frontend/graph/language.h"

typedef struct Editor Editor;

// Completes the language's words, and the names of the program's globals as it grows.
Editor *editor_open(const Language *language, const Program *program);
void editor_close(Editor *editor);

// Prompts for a line, which stays valid until the next call and has no line end. Returns false at
// the end of input, and when a signal handler has set tp_interrupted.
bool editor_read_line(Editor *editor, const char *prompt, const char **line, size_t *length);

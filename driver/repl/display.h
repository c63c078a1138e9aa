// What the REPL shows after each entry.
#pragma once

#include "frontend/graph/language.h"
#include "runtime/heap/buffer.h"

// A zeroed one has shown nothing yet.
typedef struct {
    TpBuffer globals;       // as last shown
    VECTOR(bool) was_given; // whether each global has had a value other than null
} Display;

// Writes what the language's shell shows. By default that is the globals of tp_machine, if they
// are the user's own and have changed, then its stack if that is not empty.
// Stops early when tp_interrupted is set.
void display_state(Display *display, const Language *language, const Program *program);

void display_free(Display *display);

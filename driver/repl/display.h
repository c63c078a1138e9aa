// What the REPL shows after each entry.
#pragma once

#include "runtime/heap/buffer.h"
#include "support/vector.h"

#include <stdbool.h>

// A zeroed one has shown nothing yet.
typedef struct {
    TpBuffer globals;       // as last shown
    VECTOR(bool) was_given; // whether each global has had a value other than null
} Display;

// Writes the globals of tp_machine if they have changed, then its stack if that is not empty.
// Stops early when tp_interrupted is set.
void display_state(Display *display);

void display_free(Display *display);

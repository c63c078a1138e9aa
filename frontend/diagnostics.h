// Errors and warnings found before the run.
#pragma once

#include "frontend/source.h"
#include "runtime/codes.h"

typedef struct Diagnostics Diagnostics;

void diagnostics_warn(Diagnostics *diagnostics, TpCode code, Position position, const char *format,
                      ...) __attribute__((format(printf, 4, 5)));

// Adds a hint below the latest diagnostic.
void diagnostics_note(Diagnostics *diagnostics, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

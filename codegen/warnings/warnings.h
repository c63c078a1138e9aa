// What the analyses can tell the author of a program. For a language that is not transparent, that
// is nothing.
#pragma once

#include "frontend/graph/language.h"
#include "runtime/errors/explain.h"

typedef enum {
    WARN_OF_CERTAIN,
    WARN_OF_LIKELY, // too
} WarningLevel;

void warn_of_mistakes(const Language *language, const Program *program, WarningLevel level,
                      Diagnostics *diagnostics);

// Writes notes on what led to an error at run time.
void explain_failure(const Language *language, const Program *program, TpFailure failure,
                     FILE *stream);

// Errors and warnings found before the run. Their formats are translated, so each is best a whole
// sentence in one literal.
#pragma once

#include "frontend/source/source.h"
#include "runtime/errors/report.h"
#include "runtime/errors/translate.h"
#include "support/text.h"

// Of errors, and again of warnings, only this many are kept; the rest are just counted.
enum {
    MAX_DIAGNOSTICS_SHOWN = 50
};

typedef struct {
    TpCode code;
    Position position; // NONE if it is about no place in the source
    Text message;
    Text notes; // each ends in a NUL
} Diagnostic;

typedef struct {
    VECTOR(Diagnostic) kept; // the earliest in the source, in its order
    uint32_t count;
} DiagnosticList;

// Start with `Diagnostics diagnostics = {.sources = &program.sources}`.
typedef struct Diagnostics {
    const Sources *sources;
    DiagnosticList errors, warnings;
    Diagnostic *latest; // NULL if it was only counted
} Diagnostics;

void diagnostics_error(Diagnostics *diagnostics, TpCode code, Position position, const char *format,
                       ...) __attribute__((format(printf, 4, 5)));

void diagnostics_warn(Diagnostics *diagnostics, TpCode code, Position position, const char *format,
                      ...) __attribute__((format(printf, 4, 5)));

// Adds a hint below the latest diagnostic.
void diagnostics_note(Diagnostics *diagnostics, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Turns the warnings so far into errors.
void diagnostics_promote_warnings(Diagnostics *diagnostics);

// Turns the warning at a position into an error, and makes it the latest. False if there is none.
bool diagnostics_promote(Diagnostics *diagnostics, Position position);

// Writes the errors and then the warnings, each with its source line and a caret.
void diagnostics_write(const Diagnostics *diagnostics, FILE *stream);

void diagnostic_write_notes(const Diagnostic *diagnostic, FILE *stream);

// Writes them to standard error, and clears them.
void diagnostics_show(Diagnostics *diagnostics);

// Frees and forgets every diagnostic. More can be added afterwards.
void diagnostics_clear(Diagnostics *diagnostics);

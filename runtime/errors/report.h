// How a diagnostic looks, before the run and during it. Whatever text passes through here has its
// control codes, bidirectional controls and invalid bytes spelt out, as in <U+001B>.
#pragma once

#include "runtime/core/codes.h"
#include "runtime/core/machine.h"
#include "runtime/io/terminal.h"
#include "runtime/text/glyph.h"

#include <stdio.h>

typedef enum {
    TP_SEVERITY_ERROR,
    TP_SEVERITY_WARNING,
    TP_SEVERITY_NOTE, // has no code
} TpSeverity;

// A stretch of source text.
typedef struct {
    const TpSourceFile *file;
    uint32_t offset, length; // in bytes, from the start of the file's text
    uint32_t line, column;   // from 1; columns count code points
} TpSpan;

// The token at a position of the range that all files share. Takes time linear in the offset.
TpSpan tp_span_at(const TpDialect *dialect, const TpSourceFile *file, uint32_t position);

// Writes `FILE:LINE:COLUMN: error[TP0003]: message`, then the source line, or a window on it if it
// is long, and a caret and underline. Without a span, it writes `error[TP0003]: message` alone.
void tp_report(FILE *stream, TpSeverity severity, TpCode code, const TpSpan *span,
               const char *message);

enum {
    TP_TYPE_LIST_SIZE = 2048
};

// As in "a string, a list or a map", translated.
void tp_list_types(char text[TP_TYPE_LIST_SIZE], const TpDialect *dialect, TpTypes types);

// Writes `  note: message`, to follow a report.
void tp_report_note(FILE *stream, const char *message);

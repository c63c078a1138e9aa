// Parses text and spells out the result, so that a test is one comparison of strings. Each result
// is valid until the next call.
#pragma once

#include "frontend/languages.h"

// The blocks from the entry on, as in `[loop] 1, add ; jumpif loop > 1 | ; end`. A comma follows a
// constant, `!` stands for a check of the stack's depth, and `?` for a computed label.
const char *graph_text(const Program *program);

// The same for source text, or else its errors.
const char *graph_of(const char *source);

// Codes and positions, as in `E4 1:3 W26 2:1`.
const char *summary_text(const Diagnostics *diagnostics);
const char *summary_of(const char *source);

// The diagnostics as a user sees them.
const char *report_of(const char *source);

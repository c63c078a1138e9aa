// Values as text.
#pragma once

#include "runtime/core/value.h"
#include "runtime/heap/buffer.h"

// Writes the form that the shell and `stack` show.
void ys_display(TpValue value);

// For errors and traces: the display form, but of references and selectors as they are written,
// and cut off past about `limit` bytes.
void ys_describe(TpBuffer *buffer, TpValue value, size_t limit);

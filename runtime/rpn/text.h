// The text of a value.
#pragma once

#include "runtime/core/value.h"
#include "runtime/heap/buffer.h"

// As `echo` prints it.
void rpn_append_text(TpBuffer *buffer, TpValue value);

// As `info` prints it, with text in quotes. Past about `limit` bytes, it ends in "...".
void rpn_append_quoted(TpBuffer *buffer, TpValue value, size_t limit);
void rpn_append_list(TpBuffer *buffer, const TpValue *items, size_t count, size_t limit);

// Set before the first big integer is made, so that a program without arithmetic needs no GMP.
extern void (*rpn_append_big)(TpBuffer *buffer, TpValue big, size_t limit);

// The lines typed so far, kept between runs in a plain text file: one to a line, the oldest first.
#pragma once

#include "support/text.h"

#include <histedit.h>

typedef struct {
    History *lines;
    Text path; // empty if there is no file to write to
} StoredHistory;

void stored_history_open(StoredHistory *stored);
void stored_history_close(StoredHistory *stored);

// Skips a blank line, and one that repeats the line before it.
void stored_history_add(StoredHistory *stored, const char *line, size_t length);

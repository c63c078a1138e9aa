// Messages about the command itself, as opposed to diagnostics about a place in a program.
#pragma once

#include <stdbool.h>

// Returns false, so that a function can report and fail in one statement.
bool report_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Adds a hint below an error.
void report_note(const char *format, ...) __attribute__((format(printf, 1, 2)));

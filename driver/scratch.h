// The process's one temporary folder. Until it is removed, signals are held (see signals.h).
#pragma once

#include <stdbool.h>

// Reports a failure.
bool scratch_create(void);

// Removes it with everything in it. Exiting does that too.
void scratch_remove(void);

// The path of a file in it, valid until the folder is removed.
char *scratch_path(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Reading and writing whole files. The functions that take a path report their failures.
#pragma once

#include "support/text.h"

#include <stdbool.h>
#include <sys/types.h>

// On failure, these leave the cause in errno.
bool read_all(int descriptor, Text *contents);
bool write_all(int descriptor, const char *bytes, size_t length);

bool read_file(const char *path, Text *contents);
bool write_file(const char *path, const char *bytes, size_t length);

// Writes all or nothing: whatever happens, the path holds its old contents or the new ones. A
// device or a pipe is written to directly, as is standard output for "-".
bool replace_file(const char *path, Text contents, mode_t mode);

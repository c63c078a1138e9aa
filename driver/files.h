// Whole files as Text, on top of runtime/io/descriptor.h and runtime/io/replace.h.
#pragma once

#include "runtime/io/descriptor.h"
#include "support/text.h"

// On failure, these leave the cause in errno.
bool read_all(int descriptor, Text *contents);
bool try_read_file(const char *path, Text *contents);

static inline bool write_all(int descriptor, const char *bytes, size_t length) {
    return tp_write_all(descriptor, bytes, length);
}

// These report their failures.
bool read_file(const char *path, Text *contents);
bool write_file(const char *path, const char *bytes, size_t length);

// Stores the compiler's output, as TP_STORE_OUTPUT does; "-" is standard output.
bool replace_file(const char *path, Text contents, mode_t mode);

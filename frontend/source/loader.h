// Brings a file's text into a program's sources.
#pragma once

#include "frontend/source/diagnostics.h"

typedef struct {
    Sources *sources;
    Diagnostics *diagnostics;
    Text (*decode)(const char *bytes, size_t length); // such as decode_source
    bool (*is_binary)(Text text);                     // optional; such a file is refused
    bool loads_once;                                  // a file that the program has is skipped
    bool has_failed;                                  // some file could not be loaded
} Loader;

// Each returns the index of the new source file. It is NONE if the failure has been reported, or
// if the file was skipped. `blame` is the position that names the file, or NONE.
uint32_t load_file(Loader *loader, const char *path, Position blame);
uint32_t load_text(Loader *loader, const char *path, const char *bytes, size_t length,
                   Position blame);

// Appends what a descriptor has left, but stops soon after the limit, so that an endless stream
// can be refused. A failure sets errno.
bool read_up_to(int descriptor, size_t limit, Text *contents);

// Where a path that `including` names leads to, for the caller to free.
char *resolve_include(const char *including, const char *path);

// Brings a file's text into a program's sources.
#pragma once

#include "frontend/parse.h"

// Each returns the index of the new source file. It is NONE if the failure has been reported, or
// if the program has the file already. `blame` is the position of the include, or NONE.
uint32_t load_file(Parse *parse, const char *path, Position blame);
uint32_t load_text(Parse *parse, const char *path, const char *bytes, size_t length,
                   Position blame);

// Where a path that `including` names leads to, for the caller to free.
char *resolve_include(const char *including, const char *path);

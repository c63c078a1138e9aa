// The languages that tpost compiles.
#pragma once

#include "frontend/graph/language.h"

#define LANGUAGE(name) extern const Language name;
#include "frontend/languages.def"

// The default comes first, and NULL last.
extern const Language *const languages[];

// NULL if there is none.
const Language *language_named(const char *name);

// By the extension. Any other file is in the default language.
const Language *language_of_file(const char *path);

// Parses the bytes as if they were the contents of the file at `path`, in that file's language.
bool parse_text(Program *program, const char *path, const char *bytes, size_t length,
                Diagnostics *diagnostics);

// From text to terms.
#pragma once

#include "frontend/source/loader.h"
#include "frontend/yodascript/syntax.h"

typedef struct {
    Syntax *syntax;
    Sources *sources;
    Diagnostics *diagnostics;
    bool in_shell;
    Position blame;       // stands for every position in a string that is run; NONE in a file
    uint32_t outer_files; // how many files and strings are being read around this one
} Reader;

// Loads as people save files, but leaves bytes that are not UTF-8 as they are.
Loader yoda_source_loader(Sources *sources, Diagnostics *diagnostics);

// Both give a code. It is NONE after an error, which then is all that has been added.
uint32_t yoda_read_file(Reader reader, uint32_t file);
uint32_t yoda_read_string(Reader reader, const char *bytes, size_t length);

// Whether all that is wrong with the text is that a bracket is still open.
bool has_open_bracket(const char *bytes, size_t length);

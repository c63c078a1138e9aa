// From source to the block graph. Every error is reported, not just the first.
//
// Each function takes a zeroed Program, with Diagnostics on that program's sources. Whatever the
// outcome, release the program with program_free once the diagnostics have been shown.
#pragma once

#include "frontend/diagnostics.h"
#include "frontend/program.h"

// The path may name a pipe; "-" is standard input.
bool parse_file(Program *program, const char *path, Diagnostics *diagnostics);

// Parses the bytes as if they were the contents of the file at `path`.
bool parse_text(Program *program, const char *path, const char *bytes, size_t length,
                Diagnostics *diagnostics);

typedef enum {
    PARSE_OK,
    PARSE_FAILED,
    PARSE_INCOMPLETE, // a string, list or comment is still open; nothing was added or reported
} ParseStatus;

// Appends one entry of an interactive session to a program, which starts out zeroed, and makes
// its first block the program's entry. All that was there keeps its index, though the vectors may
// move. Globals are shared with earlier entries, label names are not, and `push` never means
// `read`. A failed entry adds only its text, for the diagnostics to show.
//
// When `more_may_follow` is false, the result is never PARSE_INCOMPLETE.
ParseStatus parse_entry(Program *program, const char *name, const char *bytes, size_t length,
                        bool more_may_follow, Diagnostics *diagnostics);

// What a front end offers: all that the rest of the compiler knows about a language.
#pragma once

#include "frontend/graph/program.h"
#include "frontend/source/diagnostics.h"

// A built-in word, for completion and help.
typedef struct {
    const char *spelling;
    const char *effect; // such as "number number -- number"
    const char *help;
} Word;

typedef struct {
    const char *path; // may name a pipe; "-" is standard input
    bool trace;       // the program will run under `--trace`
    bool warn;        // its warnings will be shown
    bool standalone;  // it is being built, to run away from its source
} ParseOptions;

typedef enum {
    PARSE_OK,
    PARSE_FAILED,
    PARSE_INCOMPLETE, // something is still open; nothing was added or reported
} ParseStatus;

// One entry of an interactive session.
typedef struct {
    const char *name; // stands for a path in diagnostics
    const char *bytes;
    size_t length;
    bool more_may_follow; // if not, the result is never PARSE_INCOMPLETE
} Entry;

// Where a language's REPL differs from the usual one. The functions run within tp_run, and each
// may be NULL.
typedef struct {
    // Appends the prompt for an input line, numbered from 1. This one is shown on a pipe too.
    void (*prompt)(Text *prompt, uint32_t line, bool continues_entry);
    // Writes what follows an entry, in place of the globals and the stack.
    void (*show)(const Program *program);
    // Follows an error, in place of putting the stack back as it was.
    void (*recover)(const Program *program);
    const char *farewell; // at the end of input
} Shell;

// The parsers take a zeroed Program, with Diagnostics on its sources. Whatever the outcome, release
// the program with program_free once the diagnostics have been shown.
typedef struct Language {
    const char *name;      // for `--language`
    const char *title;     // for people
    const char *extension; // with its dot
    const Word *(*words)(uint32_t *count);
    bool (*parse)(Program *program, ParseOptions options, Diagnostics *diagnostics);
    // Appends an entry, and makes its first block the program's entry. All that was there keeps its
    // index, though the vectors may move. A failed entry adds only its text.
    ParseStatus (*parse_entry)(Program *program, Entry entry, Diagnostics *diagnostics);
    // For a language that uses blocks_compile. Appends the text as a subroutine, between
    // blocks_start and blocks_finish, and returns its label, or NONE after reporting an error.
    // `position` is that of the word that asks. Equal requests are answered only once.
    uint32_t (*parse_late)(Program *program, Entry text, uint32_t variant, Position position,
                           Diagnostics *diagnostics);
    Shell shell;
    // Whether its instructions are the words of its source, so that the analyses' warnings and a
    // trace of every instruction make sense to its users.
    bool is_transparent;
    const struct Phrasebook *phrasebook; // words those warnings; needed if it is transparent
} Language;

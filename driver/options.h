// The command line.
#pragma once

#include "codegen/codegen.h"
#include "frontend/languages.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_BUILD,
    COMMAND_CHECK,
    COMMAND_BENCH,
    COMMAND_REPL,
    COMMAND_LSP,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

// What `--emit` can ask for.
typedef struct {
    const char *name;
    const char *suffix;
    EmitKind kind;
    bool is_text;
} OutputForm;

typedef struct {
    Command command;
    const Language *language; // NULL to go by the extension
    CodegenOptions codegen;
    const OutputForm *form;
    const char *output; // NULL for the default
    GivenFile code;     // of `-e`, whose path is the first operand
    bool interpret, skips_cache, trace, all_warnings, warnings_fail;
    // The source files; for `run` and `bench`, one file and then the program's arguments.
    char **operands;
    int operand_count;
} Options;

// Explains wrong usage and returns false. The operands are gathered at the front of `arguments`.
bool parse_options(int count, char **arguments, Options *options);

extern const char help_text[];

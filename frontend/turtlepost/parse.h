// What the two passes of the parser share. The first, in reader.c, reads the files into one
// sequence of terms, and so learns every name. The second, in translator.c, makes blocks of them.
#pragma once

#include "frontend/graph/program.h"
#include "frontend/source/diagnostics.h"
#include "frontend/source/loader.h"
#include "frontend/turtlepost/lexer.h"
#include "frontend/turtlepost/words.h"
#include "support/names.h"

typedef enum {
    TERM_OPERATION,   // index: a WordId
    TERM_IMMEDIATE,   // value: a number, a boolean or null
    TERM_STRING,      // still spelt as in its token
    TERM_GLOBAL,      // index: a global
    TERM_LABEL,       // index: the label at the end of the file for `@end`, and otherwise NONE
    TERM_DECLARATION, // index: a label, or NONE if the declaration was refused
    TERM_LIST_START,  // always has its end
    TERM_LIST_END,
    TERM_UNKNOWN, // index: a Slip
    TERM_IGNORED, // has been reported already
} TermKind;

// What an unknown word was probably meant to be part of.
typedef enum {
    SLIP_NONE,
    SLIP_LINE_COMMENT,
    SLIP_SLASH_IN_COMMENT,
    SLIP_QUOTES,
} Slip;

// A token with its meaning.
typedef struct {
    Token token;
    TermKind kind;
    union {
        uint32_t index;
        TpValue value;
    };
} Term;

typedef VECTOR(Term) Terms;

typedef struct {
    Program *program;
    Diagnostics *diagnostics;
    Terms terms;
    Names labels, globals;
    Loader loader; // if it has failed, an unknown label may be no mistake
    uint32_t include_depth;
    bool may_hold_lists; // or else `push` means `read`, as in version 1.0
    bool is_entry;       // of an interactive session
} Parse;

// Appends the terms of a source file, and of the files that it includes.
void read_terms(Parse *parse, uint32_t file);

// Appends the blocks, the last of which stops at `end`.
void build_blocks(Parse *parse, Position end);

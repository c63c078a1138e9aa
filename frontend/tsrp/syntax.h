// A TSRP program as it was read: tokens, and the functions, literals and names that they refer to.
// Entries and strings that arrive later are appended.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/tsrp/words.h"

typedef struct {
    TokenKind kind;
    Position position;
    uint32_t operand; // a literal, a symbol, or NONE
    uint32_t next;    // the token that runs after this one
} Token;

typedef struct {
    TpTypes type;
    uint32_t function; // for a function; also for a string that `function` follows; else NONE
    uint64_t bits;     // of an integer, a bool or a double
    Text text;         // of a string
} Literal;

enum {
    LITERAL_UNSET,
    LITERAL_FALSE,
    LITERAL_TRUE,
    LITERAL_NEW_ARRAY, // an empty one that has not been made yet
    LITERAL_CONSOLE,
    LITERAL_SYSTEM,
};

typedef struct {
    uint32_t first, end; // its tokens
    uint32_t literal;
    uint32_t name; // the symbol that it is assigned to right away, or NONE
    Position position;
} Body;

// A local, or the name of a global or a command.
typedef struct {
    char *name;
    uint32_t length;
    bool is_local, is_assigned;
} Symbol;

typedef struct {
    VECTOR(Token) tokens;
    VECTOR(Body) bodies;
    VECTOR(Literal) literals;
    VECTOR(Symbol) symbols;
    Names globals, locals, literal_index;
} Syntax;

typedef struct {
    const char *bytes;
    uint32_t length;
    Position start;
    bool is_string; // then all its tokens stand at `start`
} SourceText;

void syntax_start(Syntax *syntax);
void syntax_free(Syntax *syntax);

// Gives the index of the text's body, or NONE after an error.
uint32_t syntax_read(Syntax *syntax, SourceText source, Diagnostics *diagnostics);

// Adds a function that consists of one token.
uint32_t syntax_wrap(Syntax *syntax, Token token);

uint32_t syntax_symbol(Syntax *syntax, const char *name, size_t length, bool is_local);
uint32_t syntax_scalar(Syntax *syntax, TpTypes type, uint64_t bits);
uint32_t syntax_string(Syntax *syntax, const char *bytes, size_t length);

// Where a text names labels, globals and other files, for editors. The text need not be sound.
#pragma once

#include "frontend/turtlepost/lexer.h"
#include "support/text.h"

typedef struct {
    Token token;  // a label, a declaration or a global
    bool defines; // it is a declaration, or a global that is being written
} Mention;

typedef VECTOR(Mention) Mentions;
typedef VECTOR(char *) Paths;

Mentions find_mentions(TpSourceFile file);

static inline bool is_name(Token token) {
    return token.kind == TOKEN_LABEL || token.kind == TOKEN_DECLARATION ||
           token.kind == TOKEN_GLOBAL;
}

// Whether two tokens name the same label, or the same global.
bool is_same_name(Token a, Token b);

// The token that the offset lies in, or else the one that ends there; TOKEN_END if there is none.
// `rest` continues after it.
Token token_at(TpSourceFile file, uint32_t offset, Lexer *rest);

// The file that a token includes, for the caller to free, or NULL. `rest` continues after it.
char *included_path(Token token, Lexer rest);

// All the files that a text includes itself.
Paths find_includes(TpSourceFile file);
void paths_free(Paths *paths);

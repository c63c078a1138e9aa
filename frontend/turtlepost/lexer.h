// Cuts source text into tokens. It judges nothing: any text is some sequence of tokens.
#pragma once

#include "frontend/source/source.h"

typedef enum {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_NUMBER, // or whatever starts like one
    TOKEN_STRING,
    TOKEN_GLOBAL,
    TOKEN_LABEL,
    TOKEN_DECLARATION,
    TOKEN_LIST_START,
    TOKEN_LIST_END,
    TOKEN_COMMENT,
    TOKEN_UNCLOSED_STRING,
    TOKEN_UNCLOSED_COMMENT,
} TokenKind;

typedef struct {
    const char *text; // with its quotes, sigil or colon
    uint32_t length;
    Position position;
    TokenKind kind;
} Token;

typedef struct {
    TpSourceFile file;
    uint32_t offset;
    uint32_t open_lists;
} Lexer;

Lexer lexer_start(TpSourceFile file);
Token lexer_next(Lexer *lexer);

// Moves to the end of the current line.
void lexer_skip_line(Lexer *lexer);

bool token_is(Token token, const char *text);

// The name within a global, a label or a declaration.
Token token_name(Token token);

// How much of a token a message quotes, for "%.*s".
int token_shown_length(Token token);
#define TOKEN_TEXT(token) token_shown_length(token), (token).text

// Cuts TSRP's text into lexemes, and leaves out its comments.
#pragma once

#include "support/text.h"
#include "support/vector.h"

#include <stdbool.h>

typedef enum {
    LEXEME_END,
    LEXEME_WORD,
    LEXEME_STRING,
    LEXEME_UNCLOSED_STRING,
    LEXEME_OPEN,
    LEXEME_CLOSE,
    LEXEME_STRAY_CLOSE,
} LexemeKind;

typedef struct {
    LexemeKind kind;
    uint32_t offset, length;
} Lexeme;

typedef struct {
    VECTOR(Lexeme) lexemes;
    uint32_t unclosed; // the offset of the innermost `{` that is never closed, or NONE
} Lexemes;

// The caller frees the vector.
Lexemes tsrp_lex(const char *text, uint32_t length);

// The characters that a closed string, with its quotes, stands for.
Text tsrp_unescape(const char *quoted, uint32_t length);

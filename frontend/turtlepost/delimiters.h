// One quote or slash too many or too few turns the rest of a file inside out: code becomes text,
// and text code. The errors then lie anywhere but at the slip. So each likely repair is tried, and
// judged by how much nonsense it leaves.
#pragma once

#include "frontend/turtlepost/lexer.h"

typedef enum {
    REPAIR_NONE,
    REPAIR_END_WITH_LINE,  // the string or comment was meant to end on its first line
    REPAIR_EXTEND_COMMENT, // the slash that ends the comment was meant as part of it
} RepairKind;

typedef struct {
    RepairKind kind;
    Position token;
} Repair;

// A file with no mistake in it never gets one.
Repair find_repair(TpSourceFile file);

// Moves the lexer, which has just read the token, to where that was meant to end.
void apply_repair(Lexer *lexer, Token token, RepairKind kind);

// Whether a token is a word that means nothing.
bool is_nonsense(Token token);

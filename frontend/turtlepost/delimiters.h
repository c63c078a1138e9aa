// One quote or slash too many or too few turns the rest of a file inside out: code becomes text,
// and text code. The errors then lie anywhere but at the slip. So each likely repair is tried, and
// judged by how much nonsense it leaves.
#pragma once

#include "frontend/turtlepost/lexer.h"

typedef struct {
    Position token; // a string or a comment, or NONE if nothing is to be repaired
    // It was meant to end with this line of its own, counted from 1. If 0, the slash that ends it
    // was meant as part of it.
    uint32_t lines;
} Repair;

// A file with no mistake in it never gets one.
Repair find_repair(TpSourceFile file);

// Moves the lexer, which has just read the token, to where that was meant to end.
void apply_repair(Lexer *lexer, Token token, Repair repair);

// Whether a token is a word that means nothing.
bool is_nonsense(Token token);

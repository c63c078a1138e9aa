// Cuts a file into terms. Any text will do, since a file may be mere data.
#pragma once

#include "frontend/rpn/words.h"

// A word, or a long form with the word that it takes.
typedef struct {
    RpnWord word;
    Position position;
    uint32_t piece; // the position that `info` prints
    Slice text;     // the operand of a prefix or a long form; otherwise the word itself
} Term;

typedef VECTOR(Term) Terms;

Terms rpn_read_terms(TpSourceFile file);

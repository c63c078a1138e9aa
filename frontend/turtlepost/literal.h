// The values that literals spell.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/turtlepost/lexer.h"

typedef struct {
    const char *name;
    TpValue value;
} NamedConstant;

enum {
    NAMED_CONSTANT_COUNT = 6
};

// `true`, `PI` and the like.
extern const NamedConstant named_constants[NAMED_CONSTANT_COUNT];

// Whether the token is a named constant or a well-formed number.
bool literal_value(Token token, TpValue *value);

// Reports a token that starts like a number, but is none.
void report_malformed_number(Token token, Diagnostics *diagnostics);

// Appends what a string token stands for. Reports its first bad escape, and then returns false.
bool literal_string(Token token, Text *text, Diagnostics *diagnostics);

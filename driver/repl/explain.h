// `?WORD`, which says what a built-in word does.
#pragma once

#include "frontend/graph/language.h"

// Writes the answer, and returns true, if the line is such a question. Any other is code.
bool explain_word(const Language *language, const char *line, size_t length);

#pragma once

#include "frontend/tsrp/syntax.h"

// Warns of the words and variables that nothing in the program can give a meaning.
void warn_of_unknown_names(const Syntax *syntax, Diagnostics *diagnostics);

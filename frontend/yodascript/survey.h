// What can be told from a whole program's text alone.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/yodascript/syntax.h"

// False if no `@`, `eval` or `insert` can meet text that has not been read already.
bool may_run_text(const Syntax *syntax);

// Warns of each word that is not built in, and that no `define` can make.
void yoda_warn_of_unknown_words(const Syntax *syntax, Diagnostics *diagnostics);

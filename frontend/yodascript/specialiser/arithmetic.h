// The words on numbers and strings, as the core's operations wherever those mean the same.
#pragma once

#include "frontend/yodascript/specialiser/emit.h"

// The result of a VALUE word that makes no container. It may be a boolean.
Value compute_word(Specialiser *s, YsWord word, const Value *operands);

// The same number, which the fast version of the program takes to be a small whole one.
Value likely_whole(Specialiser *s, Value number);

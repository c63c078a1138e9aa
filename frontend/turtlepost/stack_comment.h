// Reads a comment such as `/ a b -- c /`. People write prose there too, as in `/ n -- the sum of
// its digits /`, which says only roughly how many values there are.
#pragma once

#include "frontend/source/phrasebook.h"

// False unless the label that is declared at the position is followed by such a comment.
bool read_stack_comment(const Sources *sources, Position label, StackComment *comment);

// What the analyses know of the stack, in the notation of effects. The program must be sound.
#pragma once

#include "frontend/graph/program.h"

// Each text is empty if that point is never reached.
typedef struct {
    Text before, after; // such as "[number | string/null]"
} StackTypes;

// Around the word at a position. Returns false if no instruction, exit or label has that position.
// A label has no `after`.
bool find_stack_types(const Program *program, Position position, StackTypes *types);

// Such as "number number -- string". Empty unless the label starts a subroutine.
Text infer_effect(const Program *program, uint32_t label);

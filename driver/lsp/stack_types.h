// What the analyses know of the stack, in the notation of effects. The program must be sound.
#pragma once

#include "frontend/graph/program.h"

// The caller frees the texts.
typedef struct {
    bool is_placed;     // an instruction, an exit or a label has the position
    Text before, after; // such as "[number | string/null]"; empty if that point is never reached
    Text effect; // such as "number number -- string"; empty unless the label is a subroutine's
} StackTypes;

// Around the word at `position`, or else at `fallback`. A declaration has no `after`. The fallback
// and the label may be NONE.
StackTypes find_stack_types(const Program *program, Position position, Position fallback,
                            uint32_t label);

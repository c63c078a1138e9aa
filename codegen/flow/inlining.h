// Decides which subroutines to inline.
#pragma once

#include "codegen/flow/places.h"

typedef enum {
    INLINE_NEVER,
    INLINE_ALWAYS,
    INLINE_INTO_ITSELF, // a small recursive subroutine, unrolled once
} InlineChoice;

typedef struct {
    InlineChoice *choices; // by the place that is called
    // Subroutines share so much code that a copy for each is too costly: the whole program must be
    // one procedure, in which any `ret` may go to any caller.
    bool flat;
} InlinePlan;

InlinePlan plan_inlining(const Places *places, bool enabled);

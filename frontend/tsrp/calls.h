// Calls of functions: in place where that is cheap, and otherwise of subroutines.
#pragma once

#include "frontend/tsrp/paths.h"

// A local that is set for one call.
typedef struct {
    uint32_t symbol; // or NONE
    Value value;
} Counter;

#define NO_COUNTER ((Counter){.symbol = NONE})

// Any value that was at hand before, and was not kept, is lost.
void call(Translator *t, Value function, Context *context, Counter counter);

// Runs the present word in a subroutine that all its uses share.
void call_helper(Translator *t, uint32_t symbol);

// Functions that are translated once for all their callers.
//
// A known one has its own summary, and takes and leaves pending values on the graph's stack. All
// that are called without being known share the generic summary, and find their stack in its list.
#pragma once

#include "frontend/tsrp/paths.h"

// Runs a function's tokens as the call that the present frame stands for.
void run_call(Translator *t, uint32_t function);

void call_subroutine(Translator *t, uint32_t function);
void call_generic(Translator *t, Value function);

// Translates the subroutines that the pass has called but not yet seen to.
void translate_subroutines(Translator *t);

// Assumes that unknown calls may do anything.
void open_to_late_code(Translator *t);

void summary_free(Summary *summary);

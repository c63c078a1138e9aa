// The subroutines of a program. Each is known by its entry, the place that is called, and its body
// is all that can be reached from there without a call. Bodies may overlap.
#pragma once

#include "codegen/flow/places.h"
#include "support/digraph.h"

typedef struct {
    const Places *places;
    Indices entries;       // the main program's first
    Digraph bodies;        // from each entry to its places
    Digraph calls;         // from each entry to each that it calls, once per call
    uint64_t *size;        // by entry, in instructions
    uint32_t *call_count;  // by entry
    bool *calls_back;      // by entry: one of its calls has a choice of callees
    uint64_t program_size; // of all that can run
    // Subroutines share so much code that a copy for each is too costly: the whole program must be
    // one procedure, in which any `ret` may go to any caller. The rest is then incomplete.
    bool flat;
} Subroutines;

Subroutines find_subroutines(const Places *places);
void subroutines_free(Subroutines *subroutines);

// The main program and the subroutines, as their author sees them. A routine has all the blocks
// that it reaches without a call or a computed jump, and may share some with others.
#pragma once

#include "frontend/graph/program.h"

// Heights of the stack. An end is infinite if it is unknown, and low > high if there is none.
typedef struct {
    double low, high;
} Range;

typedef struct {
    double needs; // how far below its first height it may look
    Range change;
} Effect;

// A block within a routine. Parts are numbered in reverse postorder, so an edge that does not lead
// forward closes a loop.
typedef struct {
    uint32_t block;
    uint32_t successors[2], successor_count; // parts; a call leads to what follows it
    uint32_t callee;                         // a routine, or NONE
    uint32_t last_latch;                     // the last part with an edge back to this one, or NONE
    // heights.c
    Range height; // on entry
    double held;  // how many values are known to be on the stack then
} Part;

typedef struct {
    uint32_t routine, part;
} CallSite;

typedef struct {
    uint32_t label;     // NONE in the main program
    VECTOR(Part) parts; // none, if routines share more code than there is time for
    VECTOR(CallSite) callers;
    // heights.c
    Effect effect;
    Range uneven; // the changes that it was first seen to return with, if there are several
} Routine;

typedef struct {
    const Program *program;
    VECTOR(Routine) all; // the main program first
    bool *never_ends;    // by block: the program stops within it
} Routines;

Routines find_routines(const Program *program);
void routines_free(Routines *routines);

static inline const Block *block_of(const Routines *routines, const Part *part) {
    return &routines->program->blocks.items[part->block];
}

// The parts of a program that get a fast version: its outermost loops and its calls, each with the
// subroutines that it uses. What lies between them runs only once, and only in the general version.
//
// The general version checks, on the way in, what an island assumes of the values that it uses. So
// a guess that fails costs no more than the islands which depend on it.
#pragma once

#include "codegen/flow/flow.h"

typedef struct {
    const Flow *flow;
    uint32_t count;
    uint32_t *island_of; // by node, or NONE
    uint32_t *nest_of;   // by node of the main procedure: its outermost loop's header, or NONE
    bool *is_entry;      // by node
    BitMatrix variables; // by island: those that it reads or writes
} Islands;

Islands find_islands(const Flow *flow);
void islands_free(Islands *islands);

// Whether the fast version carries on along an edge from a node of an island.
bool stays_on_island(const Islands *islands, uint32_t from, uint32_t to);

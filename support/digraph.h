// Directed graphs over small numbers, and disjoint sets. Nothing here recurses.
#pragma once

#include "support/vector.h"

typedef struct {
    Indices *successors;
    uint32_t count;
} Digraph;

Digraph digraph_new(uint32_t count);
void digraph_free(Digraph *graph);

// The vertices reachable from `root`, in the order that a depth-first search leaves them.
Indices digraph_postorder(const Digraph *graph, uint32_t root);

// For each of `count` vertices, its place in `order`, or NONE.
uint32_t *ranks_in(const Indices *order, uint32_t count);

// Disjoint sets: each element names its parent, and a root itself.
uint32_t *singleton_sets(uint32_t count);
uint32_t find_root(uint32_t *parents, uint32_t element);

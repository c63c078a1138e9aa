// Where control can go. A place is a block, or a dispatcher: a switch over a set of labels, which
// serves all the computed jumps and calls that can reach just that set.
#pragma once

#include "codegen/flow/symbols.h"

typedef struct {
    const Program *program;
    uint32_t count;              // the blocks come first
    uint32_t *target_of;         // by block: the place that its jump or call goes to
    VECTOR(Indices) dispatchers; // their labels
} Places;

// `targets` has, for each block with a computed exit, the labels that can reach it.
Places places_new(const Program *program, const Symbols *symbols, const SymbolSet *targets);
void places_free(Places *places);

// NULL for a block.
const Indices *dispatcher_labels(const Places *places, uint32_t place);

static inline bool has_target(const Exit *exit) {
    return exit->kind == EXIT_JUMP || exit->kind == EXIT_CALL;
}

static inline bool is_computed(const Exit *exit) {
    return has_target(exit) && exit->label == NONE;
}

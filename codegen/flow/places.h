// Where control can go. A place is a block, or a dispatcher: a switch over a set of labels, which
// serves all the computed jumps and calls that can reach just that set.
#pragma once

#include "codegen/flow/symbols.h"

// What a block's exit can do in some run.
typedef struct {
    SymbolSet labels;        // that can reach it, if it is computed
    bool may_take, may_skip; // its jump or call, if it is conditional
} Outcomes;

typedef struct {
    Indices labels;
    uint32_t callers; // the blocks that call it
} Dispatcher;

typedef struct {
    const Program *program;
    const Outcomes *outcomes; // by block
    uint32_t count;           // the blocks come first
    uint32_t *target_of;      // by block: the place that its jump or call goes to
    VECTOR(Dispatcher) dispatchers;
} Places;

Places places_new(const Program *program, const Symbols *symbols, const Outcomes *outcomes);
void places_free(Places *places);

// NULL for a block.
const Indices *dispatcher_labels(const Places *places, uint32_t place);

// For a block with a computed call that is better made as a switch over direct calls, the labels
// of those. Otherwise NULL.
const Indices *labels_called_apart(const Places *places, uint32_t block);

// Each replaces the contents of `found`: with the places that can follow within the subroutine,
// or with those that can be called.
void find_next_places(const Places *places, uint32_t place, Indices *found);
void find_callees(const Places *places, uint32_t place, Indices *found);

static inline bool has_target(const Exit *exit) {
    return exit->kind == EXIT_JUMP || exit->kind == EXIT_CALL;
}

static inline bool is_computed(const Exit *exit) {
    return has_target(exit) && exit->label == NONE;
}

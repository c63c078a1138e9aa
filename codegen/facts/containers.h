// What is known of values outside registers, regardless of where the program is.
//
// Lists and maps are known by group. Each place that creates one starts a group, and two groups
// become one as soon as a value may be from either. So containers of different groups are never
// the same object, and a group can have a storage format of its own.
#pragma once

#include "codegen/facts/fact.h"
#include "codegen/flow/flow.h"
#include "runtime/heap/heap.h"

typedef struct {
    Fact items, keys;
    uint64_t pushers; // a hashed set of the places that push: a record gets a field from each
    bool exposed;     // the runtime may look at the items
} Group;

typedef struct {
    const Flow *flow;
    const Symbols *symbols;
    uint32_t *parents;
    Group *groups;
    Fact stack;    // all that is ever spilled
    Fact *globals; // those in memory: first one per symbol bit, for those that are values
    bool changed;  // since the flag was last cleared
} Heap;

Heap heap_new(const Flow *flow, const Symbols *symbols);
void heap_free(Heap *heap);

uint32_t group_root(const Heap *heap, uint32_t group);
Group *group_of(const Heap *heap, uint32_t group);

// fact_include, which also unites the groups.
bool heap_include(Heap *heap, Fact *into, Fact other, bool widen);

// Makes one of the heap's own facts cover a value that is stored there.
void heap_store(Heap *heap, Fact *summary, Fact value);

void heap_unite(Heap *heap, uint32_t a, uint32_t b);
void heap_expose(Heap *heap, Fact value);

Fact *global_summary(const Heap *heap, uint32_t global);

// Anything may be on the stack in memory, and in the globals there.
void heap_forget_globals(Heap *heap);

// Gives up: anything may be anywhere.
void heap_forget(Heap *heap);

// Exposes all that exposed groups hold. To be called once nothing changes any more.
void heap_finish(Heap *heap);

// The tightest space for a group's lists.
TpSpace group_space(const Heap *heap, uint32_t group);

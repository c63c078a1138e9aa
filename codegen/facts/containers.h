// What is known of values outside registers, regardless of where the program is.
//
// Lists and maps are known by group. Each place that creates one starts a group, and two groups
// become one as soon as a value may be from either. So containers of different groups are never
// the same object, and a group can have a storage format of its own.
#pragma once

#include "codegen/facts/fact.h"
#include "codegen/flow/flow.h"
#include "runtime/heap/heap.h"

// What is stored under a literal key.
typedef struct {
    uint32_t key; // for a list, an index; for a map, a key of symbols.h
    Fact fact;
} Field;

// A group has a fact for each field until something mixes them up, such as a computed index or a
// `push`. From then on, `items` covers them all.
typedef struct {
    VECTOR(Field) fields;
    Fact items, keys;
    bool is_mixed;
    bool is_searched;  // a map is asked for a key that may be any
    bool exposed;      // the runtime may look at the items, and at theirs
    bool is_plain;     // it makes the lists, or copies items out of them
    bool is_unpacked;  // onto the stack in memory
    bool is_opaque;    // the runtime stores items, which compiled code has no chance to check
    bool has_identity; // a list is changed in place, or told from another with the same items
    TpTypes types;     // of its containers
    uint64_t lengths;  // a bit for each length that a list is made with
    SymbolSet deleted; // keys
    uint64_t pushers;  // a hashed set of the places that push, each of which likely adds one item
} Group;

typedef enum {
    LAYOUT_USUAL,
    LAYOUT_TUPLE, // see runtime/heap/record_object.h
    LAYOUT_RECORD,
} Layout;

typedef struct {
    const Flow *flow;
    const Symbols *symbols;
    uint32_t *parents;
    Group *groups;
    Fact stack;    // all that is ever spilled
    Fact *globals; // those in memory: first one per symbol bit, for those that are values
    bool is_stack_opaque, are_globals_opaque; // as for a group
    bool changed;                             // since the flag was last cleared
} Heap;

Heap heap_new(const Flow *flow, const Symbols *symbols);

// With the same groups and fields as a finished heap, but no values in them yet.
Heap heap_new_like(const Heap *model);
void heap_free(Heap *heap);

// Makes each fact of a heap made like the model checkable, as in fact.h, or no guess at all.
void heap_make_checkable(Heap *heap, const Heap *model);
bool has_layouts_of(const Heap *heap, const Heap *model);

uint32_t group_root(const Heap *heap, uint32_t group);
Group *group_of(const Heap *heap, uint32_t group);

// fact_include, which also unites the groups.
bool heap_include(Heap *heap, Fact *into, Fact other, bool widen);

// Makes one of the heap's own facts cover a value that is stored there.
void heap_store(Heap *heap, Fact *summary, Fact value);

void heap_unite(Heap *heap, uint32_t a, uint32_t b);
void heap_expose(Heap *heap, Fact value);
void heap_note_identity(Heap *heap, Fact value);

void heap_mix(Heap *heap, uint32_t group);

// Notes that containers of the type are made in the group.
void heap_note_type(Heap *heap, uint32_t group, TpTypes type);

// Its index among the group's fields, or NONE.
uint32_t find_field(const Group *group, uint32_t key);

// Where values stored under the key are summed up, which is `items` once the group is mixed.
Fact *field_summary(Heap *heap, uint32_t group, uint32_t key);

Layout group_layout(const Heap *heap, uint32_t index);

// The length of all the group's lists, or NONE.
uint32_t fixed_length(const Group *group);

Fact *global_summary(const Heap *heap, uint32_t global);

// Anything may be on the stack in memory, and in the globals there.
void heap_forget_globals(Heap *heap);

// Gives up: anything may be anywhere.
void heap_forget(Heap *heap);

// Exposes all that exposed groups hold. To be called once nothing changes any more.
void heap_finish(Heap *heap);

// The tightest space for a group's lists.
TpSpace group_space(const Heap *heap, uint32_t group);

// A stack of records, which keeps alive the values in them. A zeroed one is empty.
#pragma once

#include "runtime/heap/buffer.h"
#include "runtime/heap/heap.h"

typedef struct {
    TpBuffer memory;
    TpRoots roots;
    uint32_t count;
} YsPile;

// The size of a record must be a multiple of a value's.
static inline void ys_pile_cut(YsPile *pile, uint32_t count, size_t size) {
    pile->count = count;
    pile->memory.length = count * size;
    pile->roots.count = count * size / sizeof(TpValue);
}

// Returns the index. The records may move.
static inline uint32_t ys_pile_add(YsPile *pile, const void *record, size_t size) {
    if (pile->memory.length + size > pile->memory.capacity) {
        bool is_new = !pile->memory.bytes;
        tp_buffer_reserve(&pile->memory, size);
        pile->roots.values = (const TpValue *)pile->memory.bytes;
        if (is_new)
            tp_add_roots(&pile->roots);
    }
    memcpy(pile->memory.bytes + pile->memory.length, record, size);
    ys_pile_cut(pile, pile->count + 1, size);
    return pile->count - 1;
}

#define YS_PILE_ADD(pile, Type, ...) ys_pile_add(&(pile), &(Type){__VA_ARGS__}, sizeof(Type))
#define YS_PILE_AT(pile, Type, index) ((Type *)(pile).memory.bytes + (index))
#define YS_PILE_CUT(pile, Type, count) ys_pile_cut(&(pile), count, sizeof(Type))

// How a map lies in the heap: entries in the order of their insertion, then a hash table.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

// A deleted entry stays in place, with the key TP_MISSING, until the map is next rebuilt.
typedef struct {
    TpValue key, value;
} TpEntry;

// Zero if it is empty. The bits that number the slots hold the index of an entry plus one, and the
// others the rest of its key's hash.
typedef uint32_t TpSlot;

enum {
    TP_SLOTS_PER_ENTRY = 4
};

typedef struct {
    TpEntry *entries;  // followed by the slots
    uint32_t count;    // of keys
    uint32_t used;     // entries, deleted ones included
    uint32_t capacity; // a power of two, or 0 while there is no storage
    // The outcome of the latest search, so that a store after a lookup need not repeat it.
    uint32_t recent_slot;
    TpValue recent_key; // TP_MISSING if there is none
} TpMap;

static inline TpMap *tp_as_map(TpValue value) {
    return tp_as_address(value);
}

static inline size_t tp_map_storage_size(size_t capacity) {
    return capacity * (sizeof(TpEntry) + TP_SLOTS_PER_ENTRY * sizeof(TpSlot));
}

static inline TpSlot *tp_map_slots(const TpMap *map) {
    return (TpSlot *)(map->entries + map->capacity);
}

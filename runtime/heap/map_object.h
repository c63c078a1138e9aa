// How a map lies in the heap: entries in the order of their insertion, then a hash table.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

// A deleted entry stays in place, with the key TP_MISSING, until the map is next rebuilt.
typedef struct {
    TpValue key, value;
} TpEntry;

typedef struct {
    uint32_t hash;
    uint32_t entry; // its index plus one, or 0 in an empty slot
} TpSlot;

typedef struct {
    TpEntry *entries;
    TpSlot *slots;     // twice as many as the capacity
    uint32_t count;    // of keys
    uint32_t used;     // entries, deleted ones included
    uint32_t capacity; // a power of two, or 0 while there is no storage
} TpMap;

static inline TpMap *tp_as_map(TpValue value) {
    return tp_as_address(value);
}

static inline size_t tp_map_storage_size(size_t capacity) {
    return capacity * (sizeof(TpEntry) + 2 * sizeof(TpSlot));
}

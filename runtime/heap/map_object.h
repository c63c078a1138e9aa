// How a map lies in the heap. Its entries are in the order of their insertion.
//
// A small map starts with them behind its header, and finds one by a byte of its key's hash. A
// larger one has a hash table behind its entries.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

// In a map with a table, a deleted entry stays, with the key TP_MISSING, until the next rebuild.
typedef struct {
    TpValue key, value;
} TpEntry;

// Zero if it is empty. The bits that number the slots hold the index of an entry plus one, and the
// others the rest of its key's hash.
typedef uint32_t TpSlot;

enum {
    TP_SMALL_MAP = 8,
    TP_SLOTS_PER_ENTRY = 4,
};

typedef struct {
    TpEntry *entries;
    uint32_t count;    // of keys
    uint32_t used;     // entries, deleted ones included
    uint32_t capacity; // a power of two
    uint64_t marks;    // without a table: the low byte of each hash, the first lowest; then zeros
} TpMap;

static inline TpMap *tp_as_map(TpValue value) {
    return tp_as_address(value);
}

static inline bool tp_has_table(const TpMap *map) {
    return map->capacity > TP_SMALL_MAP;
}

static inline bool tp_has_storage(const TpMap *map) {
    return (const void *)map->entries != map + 1;
}

static inline size_t tp_map_storage_size(size_t capacity) {
    size_t slots = capacity > TP_SMALL_MAP ? TP_SLOTS_PER_ENTRY * capacity : 0;
    return capacity * sizeof(TpEntry) + slots * sizeof(TpSlot);
}

static inline TpSlot *tp_map_slots(const TpMap *map) {
    return (TpSlot *)(map->entries + map->capacity);
}

static inline uint32_t tp_slot_mask(const TpMap *map) {
    return TP_SLOTS_PER_ENTRY * map->capacity - 1;
}

static inline TpEntry *tp_entry_in(const TpMap *map, TpSlot slot) {
    return map->entries + (slot & tp_slot_mask(map)) - 1;
}

// A hash table from 64-bit keys to indices. A zeroed table is empty.
#pragma once

#include <stdint.h>

typedef struct {
    struct TableEntry *entries;
    uint32_t count, capacity;
} Table;

static inline uint64_t key_pair(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

// The index stored under the key, or NONE.
uint32_t table_get(const Table *table, uint64_t key);
void table_put(Table *table, uint64_t key, uint32_t index);
void table_free(Table *table);

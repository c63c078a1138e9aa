#include "support/table.h"

#include "support/vector.h"

#include <stdbool.h>

typedef struct TableEntry {
    uint64_t key;
    uint32_t index;
    bool used;
} TableEntry;

static TableEntry *find_entry(const Table *table, uint64_t key) {
    uint64_t hash = (key ^ key >> 29) * 0x9E3779B97F4A7C15U;
    for (uint32_t at = (uint32_t)(hash >> 32);; at++) {
        TableEntry *entry = &table->entries[at & (table->capacity - 1)];
        if (!entry->used || entry->key == key)
            return entry;
    }
}

static void grow(Table *table) {
    Table old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : 16;
    table->entries = NEW_ARRAY(TableEntry, table->capacity);
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.entries[i].used)
            *find_entry(table, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

uint32_t table_get(const Table *table, uint64_t key) {
    if (table->count == 0)
        return NONE;
    const TableEntry *entry = find_entry(table, key);
    return entry->used ? entry->index : NONE;
}

void table_put(Table *table, uint64_t key, uint32_t index) {
    if (table->count >= table->capacity / 2)
        grow(table);
    TableEntry *entry = find_entry(table, key);
    table->count += !entry->used;
    *entry = (TableEntry){key, index, true};
}

void table_free(Table *table) {
    free(table->entries);
    *table = (Table){0};
}

#include "support/names.h"

#include <string.h>

// FNV-1a.
static uint64_t hash_bytes(const char *bytes, size_t length) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)bytes[i]) * 0x100000001B3U;
    return hash;
}

// Names with the same hash take the keys that follow it. Leaves `key` at the name's, or a free one.
static const Name *find(const Names *names, const char *bytes, size_t length, uint64_t *key) {
    for (*key = hash_bytes(bytes, length);; ++*key) {
        uint32_t entry = table_get(&names->by_hash, *key);
        if (entry == NONE)
            return NULL;
        const Name *name = &names->entries.items[entry];
        if (name->length == length && memcmp(name->bytes, bytes, length) == 0)
            return name;
    }
}

uint32_t names_get(const Names *names, const char *bytes, size_t length) {
    uint64_t key = 0;
    const Name *name = find(names, bytes, length, &key);
    return name ? name->index : NONE;
}

void names_add(Names *names, const char *bytes, size_t length, uint32_t index) {
    uint64_t key = 0;
    find(names, bytes, length, &key);
    Name name = {copy_bytes(bytes, length), (uint32_t)length, index};
    table_put(&names->by_hash, key, PUSH(names->entries, name));
}

void names_free(Names *names) {
    FOR_EACH (name, names->entries)
        free(name->bytes);
    VECTOR_FREE(names->entries);
    table_free(&names->by_hash);
}

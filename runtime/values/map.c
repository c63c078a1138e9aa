// Making and changing maps.
#include "runtime/values/map.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/hash.h"
#include "runtime/values/list.h"
#include "runtime/values/random.h"

enum {
    SMALLEST_CAPACITY = 2,
    LARGEST_CAPACITY = 1 << 29,
};

TP_INLINE uint64_t mark_for(TpValue key, uint32_t index) {
    return (uint64_t)(uint8_t)tp_hash_key(key) << 8 * index;
}

// These two take in every entry. None may be deleted.
static void mark_entries(TpMap *map) {
    map->marks = 0;
    for (uint32_t i = 0; i < map->used; i++)
        map->marks |= mark_for(map->entries[i].key, i);
}

static void fill_table(TpMap *map) {
    uint32_t mask = tp_slot_mask(map);
    TpSlot *slots = memset(tp_map_slots(map), 0, (mask + (size_t)1) * sizeof *slots);
    for (uint32_t entry = 0; entry < map->used; entry++) {
        uint32_t hash = tp_hash_key(map->entries[entry].key);
        uint32_t i = hash & mask;
        while (slots[i])
            i = (i + 1) & mask;
        slots[i] = (hash & ~mask) | (entry + 1);
    }
}

static TpEntry *grow_entries(const TpMap *map, uint32_t capacity) {
    if (capacity == map->capacity)
        return map->entries;
    TpStorage old = {map->entries, tp_map_storage_size(map->capacity)};
    return tp_grow_storage(old, tp_map_storage_size(capacity)).bytes;
}

static uint32_t capacity_for(uint32_t count) {
    uint32_t capacity = SMALLEST_CAPACITY;
    while (capacity < count)
        capacity *= 2;
    return capacity;
}

static void copy_remaining(TpEntry *to, const TpEntry *from, uint32_t count) {
    for (uint32_t kept = 0; kept < count; from++) {
        to[kept] = *from;
        kept += from->key != TP_MISSING;
    }
}

// Drops the deleted entries, and leaves room for so many in all.
static TP_NOINLINE void rebuild(TpMap *map, uint32_t room) {
    if (room > LARGEST_CAPACITY)
        tp_fail_memory();
    uint32_t capacity = capacity_for(room);
    bool in_place = tp_has_table(map) && capacity >= map->capacity;
    TpEntry *entries = in_place ? grow_entries(map, capacity)
                                : tp_allocate_storage(tp_map_storage_size(capacity)).bytes;
    const TpEntry *from = in_place ? entries : map->entries;
    if (map->count < map->used)
        copy_remaining(entries, from, map->count);
    else if (!in_place)
        memcpy(entries, from, map->count * sizeof *entries);
    bool had_table = tp_has_table(map);
    map->entries = entries;
    map->used = map->count;
    map->capacity = capacity;
    if (tp_has_table(map))
        fill_table(map);
    else if (had_table)
        mark_entries(map);
}

static void leave_room_to_grow(TpMap *map) {
    rebuild(map, map->count + map->count / 2);
}

TP_INLINE TpMap *new_small_map(uint32_t capacity) {
    if (!tp_hash_secret[0])
        tp_fill_with_entropy(tp_hash_secret, TP_COUNT_OF(tp_hash_secret));
    TpMap *map = tp_allocate(TP_SPACE_MAP, sizeof *map + capacity * sizeof(TpEntry));
    *map = (TpMap){.entries = (TpEntry *)(map + 1), .capacity = capacity};
    return map;
}

TpValue tp_map(void) {
    return tp_from_address(TP_TAG_MAP, new_small_map(SMALLEST_CAPACITY));
}

TpMap *tp_new_map(uint32_t count) {
    TpMap *map = new_small_map(capacity_for(count <= TP_SMALL_MAP ? count : 0));
    if (count > TP_SMALL_MAP)
        rebuild(map, count);
    return map;
}

// Copying slots and all spares hashing every key again.
TpValue tp_map_copy(const TpMap *map) {
    size_t size = tp_map_storage_size(map->capacity);
    TpMap *copy = tp_new_map(tp_has_table(map) ? 0 : map->capacity);
    TpEntry *entries = tp_has_table(map) ? tp_allocate_storage(size).bytes : copy->entries;
    *copy = *map;
    copy->entries = memcpy(entries, map->entries, size);
    return tp_from_address(TP_TAG_MAP, copy);
}

TpValue tp_map_get(const TpMap *map, TpValue key) {
    const TpEntry *entry = tp_map_find(map, key);
    return entry ? entry->value : TP_NULL;
}

TpValue tp_has(TpValue a, TpValue b) {
    return tp_from_boolean(tp_map_find(tp_as_map(a), b));
}

TpValue tp_getor(TpValue a, TpValue b, TpValue c) {
    const TpEntry *entry = tp_map_find(tp_as_map(a), b);
    return entry ? entry->value : c;
}

// A deleted entry keeps its slot until a like hash wants it, so a key that comes and goes takes
// only one.
TP_INLINE TpSlot *vacant_slot(const TpMap *map, uint32_t hash) {
    uint32_t mask = tp_slot_mask(map);
    for (uint32_t i = hash;; i++) {
        TpSlot *slot = &tp_map_slots(map)[i & mask];
        if (!*slot || ((*slot ^ hash) <= mask && tp_entry_in(map, *slot)->key == TP_MISSING))
            return slot;
    }
}

void tp_map_add(TpMap *map, TpValue key, TpValue value) {
    if (TP_UNLIKELY(map->used == map->capacity))
        leave_room_to_grow(map);
    if (tp_has_table(map)) {
        uint32_t hash = tp_hash_key(key);
        *vacant_slot(map, hash) = (hash & ~tp_slot_mask(map)) | (map->used + 1);
    } else {
        map->marks |= mark_for(key, map->used);
    }
    map->entries[map->used++] = (TpEntry){key, value};
    map->count++;
}

void tp_map_set(TpMap *map, TpValue key, TpValue value) {
    TpEntry *entry = tp_map_find(map, key);
    if (entry)
        entry->value = value;
    else
        tp_map_add(map, key, value);
}

static void close_gap(TpMap *map, TpEntry *gap) {
    uint64_t before = ((uint64_t)1 << 8 * (gap - map->entries)) - 1;
    map->marks = (map->marks & before) | (map->marks >> 8 & ~before);
    for (map->used--; gap < map->entries + map->used; gap++)
        gap[0] = gap[1];
}

void tp_map_delete(TpMap *map, TpValue key) {
    TpEntry *entry = tp_map_find(map, key);
    if (!entry)
        return;
    map->count--;
    if (!tp_has_table(map)) {
        close_gap(map, entry);
        return;
    }
    *entry = (TpEntry){TP_MISSING, TP_NULL};
    if (map->count < map->capacity / 8)
        leave_room_to_grow(map);
}

TpValue tp_keys(TpValue a) {
    const TpMap *map = tp_as_map(a);
    TpList *keys = tp_new_list(map->count);
    for (uint32_t i = 0; i < map->used; i++)
        if (map->entries[i].key != TP_MISSING)
            keys->items[keys->length++] = map->entries[i].key;
    return tp_from_list(keys);
}

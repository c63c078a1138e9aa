// Linear probing in a table that is at most half full. The hash is keyed with a secret of the
// process, so keys cannot be chosen to collide; the order of a map never depends on it.
#include "runtime/values/map.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/random.h"
#include "runtime/values/str.h"

enum {
    SMALLEST_CAPACITY = 4,
    LARGEST_CAPACITY = 1 << 30,
};

static uint64_t secret[4];

static uint64_t fold(uint64_t a, uint64_t b) {
    TpUint128 product = (TpUint128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static uint64_t absorb(uint64_t state, TpWords words) {
    return fold(words.head ^ secret[0], words.tail ^ state);
}

static uint32_t finish(uint64_t state, uint64_t length) {
    return (uint32_t)(fold(state ^ secret[2], length ^ secret[3]) >> 16);
}

TP_INLINE uint32_t hash_string(TpString *string) {
    if (!(string->info >> TP_STRING_HASH_SHIFT)) {
        uint64_t state = secret[1];
        const char *bytes = string->bytes;
        size_t rest = string->length;
        for (; rest > sizeof(TpWords); rest -= sizeof(TpWords), bytes += sizeof(TpWords))
            state = absorb(state, tp_load_words(bytes, sizeof(TpWords)));
        state = absorb(state, tp_load_words(bytes, rest));
        string->info |= finish(state, string->length) << TP_STRING_HASH_SHIFT;
    }
    // A string has room for only 27 bits. An odd factor spreads them over the largest table too.
    return (string->info >> TP_STRING_HASH_SHIFT) * 0x9E3779B1U;
}

TP_INLINE uint32_t hash_word(TpValue key) {
    return finish(absorb(secret[1], (TpWords){tp_canonical(key), 0}), 0);
}

static uint32_t slot_mask(const TpMap *map) {
    return 2 * map->capacity - 1;
}

typedef struct {
    TpSlot *slot; // the key's, or the empty one where it belongs
    uint32_t hash;
} Probe;

TP_INLINE bool matches(TpValue stored, TpValue key, bool is_string) {
    if (stored == key)
        return true;
    if (!is_string)
        return tp_canonical(stored) == tp_canonical(key);
    return tp_has_tag(stored, TP_TAG_STRING) &&
           tp_strings_equal(tp_as_string(stored), tp_as_string(key));
}

TP_INLINE Probe probe_as(const TpMap *map, TpValue key, bool is_string) {
    uint32_t hash = is_string ? hash_string(tp_as_string(key)) : hash_word(key);
    for (uint32_t i = hash;; i++) {
        TpSlot *slot = &map->slots[i & slot_mask(map)];
        if (!slot->entry ||
            (slot->hash == hash && matches(map->entries[slot->entry - 1].key, key, is_string)))
            return (Probe){slot, hash};
    }
}

// The map must have storage.
TP_INLINE Probe probe(const TpMap *map, TpValue key) {
    return tp_has_tag(key, TP_TAG_STRING) ? probe_as(map, key, true) : probe_as(map, key, false);
}

static void place(TpMap *map, TpSlot slot) {
    uint32_t i = slot.hash;
    while (map->slots[i & slot_mask(map)].entry)
        i++;
    map->slots[i & slot_mask(map)] = slot;
}

// Adds a key that is known to be absent, to a map that has room.
static void append(TpMap *map, TpEntry entry, uint32_t hash) {
    map->entries[map->used++] = entry;
    place(map, (TpSlot){hash, map->used});
    map->count++;
}

static void append_all(TpMap *map, const TpMap *source) {
    for (const TpEntry *entry = source->entries; map->count < source->count; entry++) {
        if (tp_has_tag(entry->key, TP_TAG_STRING))
            append(map, *entry, hash_string(tp_as_string(entry->key)));
        else if (entry->key != TP_MISSING)
            append(map, *entry, hash_word(entry->key));
    }
}

// Without deletions the entries keep their places, and the old slots give every hash in order.
static void copy_all(TpMap *map, const TpMap *source) {
    memcpy(map->entries, source->entries, source->used * sizeof(TpEntry));
    map->count = map->used = source->used;
    for (const TpSlot *slot = source->slots; slot <= source->slots + slot_mask(source); slot++)
        if (slot->entry)
            place(map, *slot);
}

// Gives the map new storage, with the keys of `source` and room for half as many again.
static TP_NOINLINE void rebuild(TpMap *map, const TpMap *source) {
    uint32_t capacity = SMALLEST_CAPACITY;
    while (capacity < source->count + source->count / 2)
        capacity *= 2;
    if (capacity > LARGEST_CAPACITY)
        tp_fail_memory();
    TpEntry *entries = tp_allocate_storage(tp_map_storage_size(capacity)).bytes;
    TpMap fresh = {
        .entries = entries, .slots = (TpSlot *)(entries + capacity), .capacity = capacity};
    memset(fresh.slots, 0, 2 * sizeof(TpSlot) * capacity);
    if (source->count && source->count == source->used)
        copy_all(&fresh, source);
    else
        append_all(&fresh, source);
    *map = fresh;
}

TpValue tp_map(void) {
    if (!secret[0])
        tp_fill_with_entropy(secret, TP_COUNT_OF(secret));
    TpMap *map = tp_allocate(TP_SPACE_MAP, sizeof *map);
    *map = (TpMap){0};
    return tp_from_address(TP_TAG_MAP, map);
}

TpValue tp_map_copy(const TpMap *map) {
    TpValue copy = tp_map();
    if (map->count)
        rebuild(tp_as_map(copy), map);
    return copy;
}

TpValue tp_map_get(const TpMap *map, TpValue key) {
    uint32_t entry = map->count ? probe(map, key).slot->entry : 0;
    return entry ? map->entries[entry - 1].value : TP_NULL;
}

TpValue tp_has(TpValue a, TpValue b) {
    const TpMap *map = tp_as_map(a);
    return tp_from_boolean(map->count && probe(map, b).slot->entry);
}

void tp_map_set(TpMap *map, TpValue key, TpValue value) {
    if (TP_UNLIKELY(!map->capacity))
        rebuild(map, map);
    Probe found = probe(map, key);
    if (found.slot->entry) {
        map->entries[found.slot->entry - 1].value = value;
        return;
    }
    if (map->used == map->capacity)
        rebuild(map, map);
    append(map, (TpEntry){key, value}, found.hash);
}

// Moves later slots of the cluster back, so that no search ends early at the hole.
static void vacate(TpMap *map, uint32_t hole) {
    uint32_t mask = slot_mask(map);
    for (uint32_t i = (hole + 1) & mask; map->slots[i].entry; i = (i + 1) & mask) {
        if (((i - map->slots[i].hash) & mask) >= ((i - hole) & mask)) {
            map->slots[hole] = map->slots[i];
            hole = i;
        }
    }
    map->slots[hole].entry = 0;
}

void tp_map_delete(TpMap *map, TpValue key) {
    TpSlot *slot = map->count ? probe(map, key).slot : NULL;
    if (!slot || !slot->entry)
        return;
    map->entries[slot->entry - 1] = (TpEntry){TP_MISSING, TP_NULL};
    map->count--;
    vacate(map, (uint32_t)(slot - map->slots));
    if (map->count < map->capacity / 8)
        rebuild(map, map);
}

TpValue tp_keys(TpValue a) {
    const TpMap *map = tp_as_map(a);
    TpList *keys = tp_new_list(map->count);
    for (uint32_t i = 0; i < map->used; i++)
        if (map->entries[i].key != TP_MISSING)
            keys->items[keys->length++] = map->entries[i].key;
    return tp_from_list(keys);
}

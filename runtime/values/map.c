// Linear probing in a table that is at most a quarter full, since each step past a key's first slot
// is a mispredicted branch. The hash is keyed with a secret of the process, so keys cannot be
// chosen to collide; the order of a map never depends on it.
#include "runtime/values/map.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/random.h"
#include "runtime/values/str.h"

enum {
    SMALLEST_CAPACITY = 4,
    LARGEST_CAPACITY = 1 << 29,
};

uint64_t tp_hash_secret[4];

static uint64_t fold(uint64_t a, uint64_t b) {
    TpUint128 product = (TpUint128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static uint64_t absorb(uint64_t state, TpWords words) {
    return fold(words.head ^ tp_hash_secret[0], words.tail ^ state);
}

static uint32_t finish(uint64_t state, uint64_t length) {
    return (uint32_t)(fold(state ^ tp_hash_secret[2], length ^ tp_hash_secret[3]) >> 16);
}

static TP_NOINLINE uint64_t absorb_long(const TpString *string) {
    uint64_t state = tp_hash_secret[1];
    const char *last = string->bytes + string->length - TP_TINY_STRING;
    for (const char *bytes = string->bytes; bytes < last; bytes += TP_TINY_STRING)
        state = absorb(state, tp_load_words(bytes, TP_TINY_STRING));
    return absorb(state, tp_load_words(last, TP_TINY_STRING));
}

static bool is_hashed(const TpString *string) {
    return string->info >> TP_STRING_HASH_SHIFT;
}

// A string has room for only 26 bits. An odd factor spreads them over the largest table too.
static uint32_t cached_hash(const TpString *string) {
    return (string->info >> TP_STRING_HASH_SHIFT) * TP_HASH_SPREAD;
}

static uint32_t remember_hash(TpString *string, uint64_t state) {
    string->info |= finish(state, string->length) << TP_STRING_HASH_SHIFT;
    return cached_hash(string);
}

TP_INLINE uint32_t hash_string(TpString *string) {
    if (is_hashed(string))
        return cached_hash(string);
    return remember_hash(string, string->length > TP_TINY_STRING
                                     ? absorb_long(string)
                                     : absorb(tp_hash_secret[1], tp_tiny_words(string)));
}

TP_INLINE uint32_t hash_word(TpValue key) {
    const uint64_t *secret = tp_hash_secret;
    return (uint32_t)fold(fold(tp_canonical(key) ^ secret[0], secret[1]), secret[3]);
}

TP_INLINE uint32_t hash_key(TpValue key) {
    return tp_has_tag(key, TP_TAG_STRING) ? hash_string(tp_as_string(key)) : hash_word(key);
}

uint32_t tp_map_hash(TpValue key) {
    return hash_key(key);
}

static uint32_t slot_mask(const TpMap *map) {
    return TP_SLOTS_PER_ENTRY * map->capacity - 1;
}

static TpEntry *entry_in(const TpMap *map, TpSlot slot) {
    return map->entries + (slot & slot_mask(map)) - 1;
}

typedef enum {
    WORD_KEY,
    TINY_KEY,
    LONG_KEY,
} KeyKind;

TP_INLINE bool matches(TpValue stored, TpValue key, KeyKind kind, TpWords words) {
    if (stored == key)
        return true;
    if (kind == WORD_KEY)
        return tp_canonical(stored) == tp_canonical(key);
    const TpString *string = tp_as_string(stored);
    if (!tp_has_tag(stored, TP_TAG_STRING) || string->length != tp_as_string(key)->length)
        return false;
    if (kind == TINY_KEY)
        return tp_words_equal(tp_tiny_words(string), words);
    return memcmp(string->bytes, tp_as_string(key)->bytes, string->length) == 0;
}

// Where a search starts: past the key's first slot if that is another's, which takes no branch.
TP_INLINE uint32_t first_candidate(const TpSlot *slots, uint32_t hash, uint32_t mask) {
    TpSlot first = slots[hash & mask];
    return (hash + ((first != 0) & ((first ^ hash) > mask))) & mask;
}

// Gives the key's entry or NULL, and records its slot, or the one where it belongs. A deleted entry
// keeps its slot until a like hash wants it, so a key that comes and goes takes only one.
TP_INLINE TpEntry *probe(TpMap *map, TpValue key, uint32_t hash, KeyKind kind, TpWords words) {
    uint32_t mask = slot_mask(map);
    const TpSlot *slots = tp_map_slots(map);
    uint32_t i = first_candidate(slots, hash, mask);
    map->recent_key = key;
    map->recent_slot = UINT32_MAX;
    for (; slots[i]; i = (i + 1) & mask) {
        if ((slots[i] ^ hash) > mask)
            continue;
        TpEntry *entry = entry_in(map, slots[i]);
        if (TP_LIKELY(matches(entry->key, key, kind, words))) {
            map->recent_slot = i;
            return entry;
        }
        if (entry->key == TP_MISSING)
            map->recent_slot = i;
    }
    if (map->recent_slot == UINT32_MAX)
        map->recent_slot = i;
    return NULL;
}

static TP_NOINLINE TpEntry *probe_for_word(TpMap *map, TpValue key) {
    return probe(map, key, hash_word(key), WORD_KEY, (TpWords){0});
}

static TP_NOINLINE TpEntry *probe_for_long_string(TpMap *map, TpValue key) {
    return probe(map, key, hash_string(tp_as_string(key)), LONG_KEY, (TpWords){0});
}

static TP_NOINLINE TpEntry *probe_for_tiny_string(TpMap *map, TpValue key) {
    TpString *string = tp_as_string(key);
    TpWords words = tp_tiny_words(string);
    uint32_t hash = is_hashed(string) ? cached_hash(string)
                                      : remember_hash(string, absorb(tp_hash_secret[1], words));
    return probe(map, key, hash, TINY_KEY, words);
}

TP_INLINE TpEntry *probe_for_string(TpMap *map, TpValue key) {
    return tp_as_string(key)->length <= TP_TINY_STRING ? probe_for_tiny_string(map, key)
                                                       : probe_for_long_string(map, key);
}

TP_INLINE bool is_tiny_twin(TpValue stored, TpValue key) {
    const TpString *string = tp_as_string(key);
    return string->length <= TP_TINY_STRING &&
           matches(stored, key, TINY_KEY, tp_tiny_words(string));
}

// A string that has been a key before is mostly stored itself, or absent, and then needs no bytes.
TP_INLINE TpEntry *probe_for_old_string(TpMap *map, TpValue key) {
    uint32_t hash = cached_hash(tp_as_string(key));
    uint32_t mask = slot_mask(map);
    const TpSlot *slots = tp_map_slots(map);
    uint32_t i = first_candidate(slots, hash, mask);
    while (slots[i] && (slots[i] ^ hash) > mask)
        i = (i + 1) & mask;
    TpEntry *entry = slots[i] ? entry_in(map, slots[i]) : NULL;
    if (entry && entry->key != key && !is_tiny_twin(entry->key, key))
        return probe_for_string(map, key);
    map->recent_key = key;
    map->recent_slot = i;
    return entry;
}

// The key's entry, or NULL. The map must have storage.
TP_INLINE TpEntry *find(TpMap *map, TpValue key) {
    if (key == map->recent_key) {
        TpSlot slot = tp_map_slots(map)[map->recent_slot];
        return slot && entry_in(map, slot)->key != TP_MISSING ? entry_in(map, slot) : NULL;
    }
    if (!tp_has_tag(key, TP_TAG_STRING))
        return probe_for_word(map, key);
    return is_hashed(tp_as_string(key)) ? probe_for_old_string(map, key)
                                        : probe_for_string(map, key);
}

// Gives every entry a slot. None may be deleted.
static void index_entries(TpMap *map) {
    uint32_t mask = slot_mask(map);
    TpSlot *slots = memset(tp_map_slots(map), 0, (mask + (size_t)1) * sizeof *slots);
    for (uint32_t entry = 0; entry < map->used; entry++) {
        uint32_t hash = hash_key(map->entries[entry].key);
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

// Drops the deleted entries, and leaves room for half as many again as there are.
static TP_NOINLINE void rebuild(TpMap *map) {
    uint32_t count = map->count;
    uint32_t capacity = SMALLEST_CAPACITY;
    while (capacity < count + count / 2)
        capacity *= 2;
    if (capacity > LARGEST_CAPACITY)
        tp_fail_memory();
    bool in_place = map->capacity && capacity >= map->capacity;
    TpEntry *entries = in_place ? grow_entries(map, capacity)
                                : tp_allocate_storage(tp_map_storage_size(capacity)).bytes;
    const TpEntry *from = in_place ? entries : map->entries;
    for (uint32_t kept = 0; kept < count; from++) {
        entries[kept] = *from;
        kept += from->key != TP_MISSING;
    }
    *map = (TpMap){.entries = entries,
                   .count = count,
                   .used = count,
                   .capacity = capacity,
                   .recent_key = TP_MISSING};
    index_entries(map);
}

TpValue tp_map(void) {
    if (!tp_hash_secret[0])
        tp_fill_with_entropy(tp_hash_secret, TP_COUNT_OF(tp_hash_secret));
    TpMap *map = tp_allocate(TP_SPACE_MAP, sizeof *map);
    *map = (TpMap){.recent_key = TP_MISSING};
    return tp_from_address(TP_TAG_MAP, map);
}

// Copying slots and all spares hashing every key again.
TpValue tp_map_copy(const TpMap *map) {
    TpValue copy = tp_map();
    if (!map->count)
        return copy;
    size_t size = tp_map_storage_size(map->capacity);
    TpEntry *entries = tp_allocate_storage(size).bytes;
    *tp_as_map(copy) = *map;
    tp_as_map(copy)->entries = memcpy(entries, map->entries, size);
    return copy;
}

// A lookup changes nothing but what the map remembers of it.
TpValue tp_map_get(const TpMap *map, TpValue key) {
    const TpEntry *entry = map->count ? find((TpMap *)map, key) : NULL;
    return entry ? entry->value : TP_NULL;
}

TpValue tp_has(TpValue a, TpValue b) {
    TpMap *map = tp_as_map(a);
    return tp_from_boolean(map->count && find(map, b));
}

// Adds a key that the latest search has missed, or any to a map without storage.
static TP_NOINLINE void add(TpMap *map, TpValue key, TpValue value) {
    if (map->used == map->capacity) {
        rebuild(map);
        find(map, key);
    }
    map->entries[map->used++] = (TpEntry){key, value};
    map->count++;
    tp_map_slots(map)[map->recent_slot] = (hash_key(key) & ~slot_mask(map)) | map->used;
}

void tp_map_set(TpMap *map, TpValue key, TpValue value) {
    TpEntry *entry = map->capacity ? find(map, key) : NULL;
    if (entry)
        entry->value = value;
    else
        add(map, key, value);
}

void tp_map_delete(TpMap *map, TpValue key) {
    TpEntry *entry = map->count ? find(map, key) : NULL;
    if (!entry)
        return;
    *entry = (TpEntry){TP_MISSING, TP_NULL};
    map->count--;
    if (map->count < map->capacity / 8)
        rebuild(map);
}

TpValue tp_keys(TpValue a) {
    const TpMap *map = tp_as_map(a);
    TpList *keys = tp_new_list(map->count);
    for (uint32_t i = 0; i < map->used; i++)
        if (map->entries[i].key != TP_MISSING)
            keys->items[keys->length++] = map->entries[i].key;
    return tp_from_list(keys);
}

// Finding a key. A table is probed linearly, and is at most a quarter full, since each step past a
// key's first slot is a mispredicted branch.
#include "runtime/values/hash.h"
#include "runtime/values/map.h"

typedef enum {
    WORD_KEY,
    TINY_KEY,
    LONG_KEY,
} KeyKind;

typedef struct {
    TpValue value;
    uint32_t hash;
    KeyKind kind;
    TpWords words; // of a tiny one
} Key;

TP_INLINE bool matches(TpValue stored, Key key) {
    if (stored == key.value)
        return true;
    if (key.kind == WORD_KEY)
        return tp_canonical(stored) == tp_canonical(key.value);
    const TpString *string = tp_as_string(stored);
    if (!tp_has_tag(stored, TP_TAG_STRING) || string->length != tp_as_string(key.value)->length)
        return false;
    if (key.kind == TINY_KEY)
        return tp_words_equal(tp_tiny_words(string), key.words);
    return memcmp(string->bytes, tp_as_string(key.value)->bytes, string->length) == 0;
}

// The top bit of each mark that agrees with the hash. Any but the lowest may be mistaken.
TP_INLINE uint64_t like_marks(const TpMap *map, uint32_t hash) {
    uint64_t differences = map->marks ^ (uint8_t)hash * TP_EACH_BYTE;
    return (differences - TP_EACH_BYTE) & ~differences & TP_EACH_BYTE << 7;
}

// The entry that the lowest of some marks belongs to, or NULL.
TP_INLINE TpEntry *first_marked(const TpMap *map, uint64_t marks) {
    uint32_t index = marks ? (uint32_t)__builtin_ctzll(marks) / 8 : TP_SMALL_MAP;
    return index < map->used ? map->entries + index : NULL;
}

TP_INLINE TpEntry *search_marks(const TpMap *map, Key key) {
    for (uint64_t marks = like_marks(map, key.hash);; marks &= marks - 1) {
        TpEntry *entry = first_marked(map, marks);
        if (!entry || TP_LIKELY(matches(entry->key, key)))
            return entry;
    }
}

// Where a search starts: past the key's first slot if that is another's, which takes no branch.
TP_INLINE uint32_t first_candidate(const TpSlot *slots, uint32_t hash, uint32_t mask) {
    TpSlot first = slots[hash & mask];
    return (hash + ((first != 0) & ((first ^ hash) > mask))) & mask;
}

TP_INLINE TpEntry *search_table(const TpMap *map, Key key) {
    uint32_t mask = tp_slot_mask(map);
    const TpSlot *slots = tp_map_slots(map);
    for (uint32_t i = first_candidate(slots, key.hash, mask); slots[i]; i = (i + 1) & mask)
        if ((slots[i] ^ key.hash) <= mask &&
            TP_LIKELY(matches(tp_entry_in(map, slots[i])->key, key)))
            return tp_entry_in(map, slots[i]);
    return NULL;
}

TP_INLINE TpEntry *search(const TpMap *map, Key key) {
    return tp_has_table(map) ? search_table(map, key) : search_marks(map, key);
}

static TP_NOINLINE TpEntry *search_for_word(const TpMap *map, TpValue key) {
    return search(map, (Key){.value = key, .hash = tp_hash_word(key), .kind = WORD_KEY});
}

static TP_NOINLINE TpEntry *search_for_long_string(const TpMap *map, TpValue key) {
    return search(map, (Key){.value = key, .hash = tp_hash_key(key), .kind = LONG_KEY});
}

static TP_NOINLINE TpEntry *search_for_tiny_string(const TpMap *map, TpValue key) {
    TpWords words = tp_tiny_words(tp_as_string(key));
    return search(map, (Key){key, tp_hash_tiny_string(tp_as_string(key), words), TINY_KEY, words});
}

TP_INLINE TpEntry *search_for_string(const TpMap *map, TpValue key) {
    return tp_as_string(key)->length <= TP_TINY_STRING ? search_for_tiny_string(map, key)
                                                       : search_for_long_string(map, key);
}

// The first entry with a like hash, or NULL.
TP_INLINE TpEntry *first_like_entry(const TpMap *map, uint32_t hash) {
    if (!tp_has_table(map))
        return first_marked(map, like_marks(map, hash));
    uint32_t mask = tp_slot_mask(map);
    const TpSlot *slots = tp_map_slots(map);
    uint32_t i = first_candidate(slots, hash, mask);
    while (slots[i] && (slots[i] ^ hash) > mask)
        i = (i + 1) & mask;
    return slots[i] ? tp_entry_in(map, slots[i]) : NULL;
}

// A string that has been a key before is mostly stored itself, or absent, and then needs no bytes.
TP_INLINE TpEntry *search_for_old_string(const TpMap *map, TpValue key) {
    TpEntry *entry = first_like_entry(map, tp_cached_hash(tp_as_string(key)));
    if (!entry || entry->key == key)
        return entry;
    bool is_twin = tp_has_tag(entry->key, TP_TAG_STRING) &&
                   tp_are_tiny_twins(tp_as_string(entry->key), tp_as_string(key));
    return is_twin ? entry : search_for_string(map, key);
}

TpEntry *tp_map_find(const TpMap *map, TpValue key) {
    if (!tp_has_tag(key, TP_TAG_STRING))
        return search_for_word(map, key);
    return tp_is_hashed(tp_as_string(key)) ? search_for_old_string(map, key)
                                           : search_for_string(map, key);
}

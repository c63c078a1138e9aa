// The hashes of keys. They depend on a secret of the process, so keys cannot be chosen to collide.
// The order of a map never depends on them. codegen/llvm/map_search.c hashes in the same way.
#pragma once

#include "runtime/values/str.h"

// Drawn when the first map is made.
extern uint64_t tp_hash_secret[4];

#define TP_HASH_SPREAD 0x9E3779B1U

TP_INLINE uint64_t tp_fold(uint64_t a, uint64_t b) {
    TpUint128 product = (TpUint128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

// For a key that is no string.
TP_INLINE uint32_t tp_hash_word(TpValue key) {
    const uint64_t *secret = tp_hash_secret;
    return (uint32_t)tp_fold(tp_fold(tp_canonical(key) ^ secret[0], secret[1]), secret[3]);
}

TP_INLINE bool tp_is_hashed(const TpString *string) {
    return string->info >> TP_STRING_HASH_SHIFT;
}

// A string has room for only 26 bits. An odd factor spreads them over the largest table too.
TP_INLINE uint32_t tp_cached_hash(const TpString *string) {
    return (string->info >> TP_STRING_HASH_SHIFT) * TP_HASH_SPREAD;
}

TP_INLINE uint64_t tp_absorb(uint64_t state, TpWords words) {
    return tp_fold(words.head ^ tp_hash_secret[0], words.tail ^ state);
}

// There are too few bytes to attack with, so each has its index in tp_characters, which spreads
// them more evenly than chance would.
TP_INLINE uint32_t tp_remember_hash(TpString *string, uint64_t state) {
    uint64_t hash = tp_fold(state ^ tp_hash_secret[2], string->length ^ tp_hash_secret[3]) >> 16;
    if (string->length <= 1)
        hash = string->length ? 1 + (uint8_t)*string->bytes : 0;
    string->info |= (uint32_t)hash << TP_STRING_HASH_SHIFT;
    return tp_cached_hash(string);
}

TP_INLINE uint32_t tp_hash_tiny_string(TpString *string, TpWords words) {
    return tp_is_hashed(string) ? tp_cached_hash(string)
                                : tp_remember_hash(string, tp_absorb(tp_hash_secret[1], words));
}

uint32_t tp_hash_new_string(TpString *string);

TP_INLINE uint32_t tp_hash_key(TpValue key) {
    if (!tp_has_tag(key, TP_TAG_STRING))
        return tp_hash_word(key);
    TpString *string = tp_as_string(key);
    return tp_is_hashed(string) ? tp_cached_hash(string) : tp_hash_new_string(string);
}

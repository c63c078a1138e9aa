// Sets of small numbers, as arrays of words. The caller knows how many words a set has.
#pragma once

#include "support/vector.h"

#include <stdbool.h>

typedef uint64_t *Bitset;

static inline uint32_t bitset_words(uint32_t size) {
    return (size + 63) / 64;
}

static inline bool bitset_has(const uint64_t *set, uint32_t bit) {
    return set[bit / 64] >> bit % 64 & 1;
}

static inline void bitset_add(Bitset set, uint32_t bit) {
    set[bit / 64] |= (uint64_t)1 << bit % 64;
}

static inline void bitset_remove(Bitset set, uint32_t bit) {
    set[bit / 64] &= ~((uint64_t)1 << bit % 64);
}

// Adds to one word of a set, and says whether that changed it.
static inline bool word_include(uint64_t *word, uint64_t bits) {
    bool grows = (bits & ~*word) != 0;
    *word |= bits;
    return grows;
}

static inline bool bitset_include(Bitset set, const uint64_t *other, uint32_t words) {
    bool grows = false;
    for (uint32_t i = 0; i < words; i++)
        grows |= word_include(&set[i], other[i]);
    return grows;
}

// The number of members below `bit`.
static inline uint32_t bitset_rank(const uint64_t *set, uint32_t bit) {
    uint32_t rank = 0;
    for (uint32_t i = 0; i < bit / 64; i++)
        rank += (uint32_t)__builtin_popcountll(set[i]);
    if (bit % 64)
        rank += (uint32_t)__builtin_popcountll(set[bit / 64] << (64 - bit % 64));
    return rank;
}

static inline uint32_t bitset_count(const uint64_t *set, uint32_t words) {
    return bitset_rank(set, words * 64);
}

// The first member from `bit` on, or NONE.
static inline uint32_t bitset_next(const uint64_t *set, uint32_t words, uint32_t bit) {
    for (; bit < words * 64; bit = (bit | 63) + 1) {
        uint64_t rest = set[bit / 64] >> bit % 64;
        if (rest)
            return bit + (uint32_t)__builtin_ctzll(rest);
    }
    return NONE;
}

#define FOR_EACH_BIT(bit, set, words)                                                              \
    for (uint32_t bit = bitset_next(set, words, 0); (bit) != NONE;                                 \
         (bit) = bitset_next(set, words, (bit) + 1))

// Equally sized sets in one allocation.
typedef struct {
    uint64_t *bits;
    uint32_t words;
} BitMatrix;

static inline BitMatrix matrix_new(uint32_t rows, uint32_t words) {
    return (BitMatrix){NEW_ARRAY(uint64_t, (size_t)rows *words), words};
}

static inline Bitset matrix_row(BitMatrix matrix, uint32_t row) {
    return matrix.bits + (size_t)row * matrix.words;
}

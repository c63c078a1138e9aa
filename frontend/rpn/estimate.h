// What a value may be, over all runs: above all, which names it may spell.
#pragma once

#include "frontend/rpn/slice.h"
#include "support/names.h"

// That a number is an integer or a float is only a hint, which chooses the inline paths.
enum {
    KIND_INTEGER = 1 << 0,
    KIND_FLOAT = 1 << 1,
    KIND_TRUE = 1 << 2,
    KIND_FALSE = 1 << 3,
    KIND_TEXT = 1 << 4,
    KIND_LIST = 1 << 5,
    KIND_NUMBER = KIND_INTEGER | KIND_FLOAT,
    KIND_BOOLEAN = KIND_TRUE | KIND_FALSE,
    KIND_ANY = KIND_NUMBER | KIND_BOOLEAN | KIND_TEXT | KIND_LIST,
    KIND_AS_OPERANDS = 1 << 6, // only in the table of words
};
typedef uint8_t Kinds;

// Integers give an integer, and a float gives a float.
static inline Kinds arithmetic_kinds(Kinds a, Kinds b) {
    return a && b ? (a & b & KIND_INTEGER) | ((a | b) & KIND_FLOAT) : 0;
}

// A hashed set of the places where `in` is written.
typedef uint64_t Inputs;

// A hashed set of the places where `+` or `*` is written.
typedef uint64_t Sites;

// A zeroed estimate says that there is no such value.
typedef struct {
    Kinds kinds;
    Kinds computed;        // the kinds of those values that the spellings do not cover
    bool may_be_big;       // a hint; see growth.c
    uint32_t first, count; // its spellings: a sorted range of Spellings.sets
    Slice prefix, suffix;  // of any computed text
    Inputs inputs;         // those whose line it may be
    Sites sources;         // a hint too: whose results may have gone into it undiminished
} Estimate;

// Every text that a literal has, or that literals are joined to.
typedef struct {
    Names texts;
    Indices sets;
} Spellings;

Estimate rpn_estimate_of_kinds(Kinds kinds);
Estimate rpn_estimate_of_literal(Spellings *spellings, Slice text);
Estimate rpn_estimate_of_join(Spellings *spellings, Estimate left, Slice between, Estimate right);

// Makes `into` cover `other` too, and says whether that changed more than its sources.
bool rpn_estimate_include(Spellings *spellings, Estimate *into, Estimate other);

Slice rpn_estimate_spelling(const Spellings *spellings, Estimate estimate, uint32_t index);

// Whether its text is always the same.
static inline bool is_settled(Estimate estimate) {
    return estimate.count == 1 && !estimate.computed;
}

// Whether one of its computed values may have this text.
bool rpn_may_compute(Estimate estimate, Slice text);

// Whether it may be text that spells a number, and text that spells none.
bool rpn_may_be_numeral(const Spellings *spellings, Estimate estimate);
bool rpn_may_be_other_text(const Spellings *spellings, Estimate estimate);

// The kinds of number that it probably converts to.
Kinds rpn_likely_numbers(const Spellings *spellings, Estimate estimate);

void rpn_spellings_free(Spellings *spellings);

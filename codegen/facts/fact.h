// What is known of a value at some point of the program, over all runs.
#pragma once

#include "codegen/flow/symbols.h"

// Up to here, sums and products of whole numbers are the same as integers and as doubles.
#define MAX_WHOLE 9007199254740991.0

enum {
    MAY_BE_FRACTION = 1 << 0,
    MAY_BE_NEGATIVE_ZERO = 1 << 1,
    MAY_BE_NAN = 1 << 2,
    MAY_BE_ANY_NUMBER = MAY_BE_FRACTION | MAY_BE_NEGATIVE_ZERO | MAY_BE_NAN,
    MAY_BE_ITEM = 1 << 3, // a number straight from a container; only a hint for speculation
    MAY_BE_FALSE = 1 << 4,
    MAY_BE_TRUE = 1 << 5,
    MAY_BE_TEXT = 1 << 6, // a string that is no character; see strings.h
};

enum {
    CONTAINER_TYPES = TP_TYPE_LIST | TP_TYPE_MAP,
    HOLDER_TYPES = CONTAINER_TYPES | TP_TYPE_OBJECTS, // whatever can hold a container
};

// A hashed set of steps whose results speculation takes to be whole.
typedef uint64_t Guesses;

// A zeroed fact has no types, and says that there is no such value: the code is never reached.
typedef struct {
    double low, high;  // bounds on a number other than NaN
    SymbolSet symbols; // for a label or a global
    SymbolSet keys;    // for a string
    SymbolSet present; // for a map: keys that have certainly been stored in it
    Guesses guesses;   // those that a number is whole by
    uint32_t group;    // for a list or a map
    TpTypes types;
    uint8_t flags;
    uint8_t growth; // how often a cycle has made the bounds grow
} Fact;

// Any value of these types.
Fact fact_of_types(TpTypes types);
Fact fact_of_range(double low, double high, uint8_t flags);
Fact fact_of_number(double number);
Fact fact_of_immediate(const Symbols *symbols, TpValue value);
Fact fact_of_container(TpTypes types, uint32_t group);

// The part of a fact that is about these types.
Fact fact_restrict(Fact fact, TpTypes types);

// Makes `into` cover `other` too, except for its group, and says whether that changed it. With
// `widen`, bounds that keep growing jump ahead, so that every cycle settles.
bool fact_include(Fact *into, Fact other, bool widen);

// Running code can check a value's type, and the bounds and kind of a number. A guess is checkable
// once it includes this, which is all else that is proved of the types that it allows.
static inline Fact uncheckable_part(Fact proven, Fact guess) {
    return fact_restrict(proven, guess.types & ~(TpTypes)TP_TYPE_NUMBER);
}

// Whether a checkable guess says no more than what is proved.
bool follows_from(Fact guess, Fact proven);

// Whether the numbers in a fact convert to 64-bit integers without loss, but for the sign of zero.
static inline bool is_whole(Fact fact) {
    return (fact.types & TP_TYPE_NUMBER) && !(fact.flags & (MAY_BE_FRACTION | MAY_BE_NAN)) &&
           fact.low >= -MAX_WHOLE && fact.high <= MAX_WHOLE;
}

// Whether an integer can stand for the value altogether.
static inline bool is_integer(Fact fact) {
    return fact.types == TP_TYPE_NUMBER && is_whole(fact) && !(fact.flags & MAY_BE_NEGATIVE_ZERO);
}

static inline bool may_be_zero(Fact fact) {
    return fact.low <= 0 && fact.high >= 0;
}

static inline bool lies_within(Fact fact, double low, double high) {
    return fact.low >= low && fact.high <= high;
}

static inline bool fits_32_bits(Fact fact) {
    return is_integer(fact) && lies_within(fact, INT32_MIN, INT32_MAX);
}

// Appends a short description, such as "int[0, 9]" or "list|null".
void fact_describe(Fact fact, Text *text);

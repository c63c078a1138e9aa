// Which strings are characters, and so need no address.
//
// A character, here, is the empty string or a string of one character, made in such a way that it
// lies in tp_characters. A literal of several bytes does not.
#pragma once

#include "codegen/facts/walk.h"

static inline bool is_character(Fact fact) {
    return fact.types == TP_TYPE_STRING && !(fact.flags & MAY_BE_TEXT);
}

// Whether any string that it may be is a literal with a bit of its own. Such a literal lies at one
// address, wherever it is written.
static inline bool has_only_literals(Fact fact) {
    return !(fact.keys & OTHER_KEYS);
}

static inline Fact fact_of_character(void) {
    return (Fact){.types = TP_TYPE_STRING, .keys = ALL_SYMBOLS};
}

Fact fact_of_literal(const Constant *string);

// What `slice`, `reverse` or `copy` makes of a value.
Fact fact_of_rearranged(Fact original);

// The items of the list that a `split` gives.
Fact fact_of_parts(const Walk *walk, const Step *split);

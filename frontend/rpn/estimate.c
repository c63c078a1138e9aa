#include "frontend/rpn/estimate.h"

#include "runtime/rpn/numeral.h"
#include "support/text.h"

// Beyond these, only the common ends of the spellings are kept.
enum {
    MOST_SPELLINGS = 200,
    LONGEST_JOINED = 255,
};

static uint32_t member(const Spellings *spellings, Estimate estimate, uint32_t index) {
    return index < estimate.count ? spellings->sets.items[estimate.first + index] : NONE;
}

Slice rpn_estimate_spelling(const Spellings *spellings, Estimate estimate, uint32_t index) {
    Name name = spellings->texts.entries.items[member(spellings, estimate, index)];
    return (Slice){name.bytes, name.length};
}

Estimate rpn_estimate_of_kinds(Kinds kinds) {
    return (Estimate){.kinds = kinds, .computed = kinds, .prefix = {"", 0}, .suffix = {"", 0}};
}

// The table of texts gives the set that holds just that one.
static Estimate spelt(Spellings *spellings, Slice text, Kinds kind) {
    uint32_t set = names_get(&spellings->texts, text.bytes, text.length);
    if (set == NONE) {
        set = PUSH(spellings->sets, spellings->texts.entries.count);
        names_add(&spellings->texts, text.bytes, text.length, set);
    }
    return (Estimate){.kinds = kind, .first = set, .count = 1};
}

Estimate rpn_estimate_of_literal(Spellings *spellings, Slice text) {
    RpnNumeral numeral = rpn_read_literal(text.bytes, text.length);
    if (numeral.kind == RPN_NO_NUMERAL)
        return spelt(spellings, text, KIND_TEXT);
    Estimate number =
        spelt(spellings, text, numeral.kind == RPN_FLOAT_NUMERAL ? KIND_FLOAT : KIND_INTEGER);
    number.may_be_big = numeral.kind == RPN_BIG_NUMERAL;
    return number;
}

static Slice common_prefix(Slice a, Slice b) {
    uint32_t length = 0;
    while (length < a.length && length < b.length && a.bytes[length] == b.bytes[length])
        length++;
    return (Slice){a.bytes, length};
}

static Slice common_suffix(Slice a, Slice b) {
    uint32_t length = 0;
    while (length < a.length && length < b.length &&
           a.bytes[a.length - 1 - length] == b.bytes[b.length - 1 - length])
        length++;
    return slice_from(a, a.length - length);
}

static void include_ends(Estimate *into, Slice prefix, Slice suffix) {
    bool is_first = !(into->computed & KIND_TEXT);
    into->prefix = is_first ? prefix : common_prefix(into->prefix, prefix);
    into->suffix = is_first ? suffix : common_suffix(into->suffix, suffix);
    into->computed |= KIND_TEXT;
}

// Makes the computed values cover a spelling, which then need not be listed.
static void absorb(Estimate *into, Slice spelling) {
    if (into->kinds & KIND_TEXT)
        include_ends(into, spelling, spelling);
    into->computed |= into->kinds & KIND_NUMBER;
}

// The ends that the texts of all its values share.
static Estimate ends_of(const Spellings *spellings, Estimate estimate) {
    if (estimate.computed & ~KIND_TEXT)
        return rpn_estimate_of_kinds(KIND_TEXT);
    for (uint32_t i = 0; i < estimate.count; i++) {
        Slice spelling = rpn_estimate_spelling(spellings, estimate, i);
        include_ends(&estimate, spelling, spelling);
    }
    return estimate;
}

Estimate rpn_estimate_of_join(Spellings *spellings, Estimate left, Slice between, Estimate right) {
    if (!left.kinds || !right.kinds)
        return (Estimate){0};
    Estimate joined = rpn_estimate_of_kinds(KIND_TEXT);
    joined.prefix = ends_of(spellings, left).prefix;
    joined.suffix = ends_of(spellings, right).suffix;
    if (!is_settled(left) || !is_settled(right) ||
        joined.prefix.length + joined.suffix.length > LONGEST_JOINED)
        return joined;
    Text text = {0};
    text_append(&text, joined.prefix.bytes, joined.prefix.length);
    text_append(&text, between.bytes, between.length);
    text_append(&text, joined.suffix.bytes, joined.suffix.length);
    joined = spelt(spellings, (Slice){text.bytes, (uint32_t)text.length}, KIND_TEXT);
    text_free(&text);
    return joined;
}

// Appends the union of two sets, and returns its size.
static uint32_t merge_sets(Spellings *spellings, Estimate a, Estimate b) {
    uint32_t start = spellings->sets.count;
    for (uint32_t i = 0, j = 0; i < a.count || j < b.count;) {
        uint32_t left = member(spellings, a, i);
        uint32_t right = member(spellings, b, j);
        PUSH(spellings->sets, left < right ? left : right);
        i += left <= right;
        j += right <= left;
    }
    return spellings->sets.count - start;
}

static void include_spellings(Spellings *spellings, Estimate *into, Estimate other) {
    uint32_t start = spellings->sets.count;
    uint32_t count = merge_sets(spellings, *into, other);
    if (count > MOST_SPELLINGS) {
        for (uint32_t i = 0; i < other.count; i++)
            absorb(into, rpn_estimate_spelling(spellings, other, i));
    } else if (count > into->count) {
        bool is_new = count > other.count;
        into->first = is_new ? start : other.first;
        into->count = count;
        if (is_new)
            return;
    }
    spellings->sets.count = start;
}

bool rpn_estimate_include(Spellings *spellings, Estimate *into, Estimate other) {
    Estimate before = *into;
    if (other.computed & KIND_TEXT)
        include_ends(into, other.prefix, other.suffix);
    into->kinds |= other.kinds;
    into->computed |= other.computed;
    into->inputs |= other.inputs;
    into->sources |= other.sources;
    into->may_be_big |= other.may_be_big;
    if (other.count && (other.first != into->first || other.count != into->count))
        include_spellings(spellings, into, other);
    return into->kinds != before.kinds || into->computed != before.computed ||
           into->count != before.count || into->inputs != before.inputs ||
           into->may_be_big != before.may_be_big || into->prefix.length != before.prefix.length ||
           into->suffix.length != before.suffix.length;
}

static RpnNumeralKind numeral_in(Slice text) {
    return rpn_read_numeral(text.bytes, text.length).kind;
}

bool rpn_may_compute(Estimate estimate, Slice text) {
    Kinds computed = estimate.computed;
    return ((computed & KIND_TEXT) && slice_starts_with(text, estimate.prefix) &&
            slice_ends_with(text, estimate.suffix)) ||
           ((computed & KIND_NUMBER) && numeral_in(text) != RPN_NO_NUMERAL) ||
           ((computed & KIND_TRUE) && slices_equal(text, slice_of("True"))) ||
           ((computed & KIND_FALSE) && slices_equal(text, slice_of("False"))) ||
           ((computed & KIND_LIST) && slice_starts_with(text, slice_of("[")));
}

// A set of RpnNumeralKind, as bits.
static uint32_t spelt_numerals(const Spellings *spellings, Estimate estimate) {
    uint32_t found = 0;
    for (uint32_t i = 0; (estimate.kinds & KIND_TEXT) && i < estimate.count; i++)
        found |= 1U << numeral_in(rpn_estimate_spelling(spellings, estimate, i));
    return found;
}

// Only `inf`, `infinity` and `nan` start with a letter.
static bool may_start_numeral(Slice prefix) {
    int letter = prefix.length ? prefix.bytes[0] | ('a' - 'A') : 0;
    return letter < 'a' || letter > 'z' || letter == 'i' || letter == 'n';
}

bool rpn_may_be_numeral(const Spellings *spellings, Estimate estimate) {
    return ((estimate.computed & KIND_TEXT) && may_start_numeral(estimate.prefix)) ||
           spelt_numerals(spellings, estimate) & ~(1U << RPN_NO_NUMERAL);
}

bool rpn_may_be_other_text(const Spellings *spellings, Estimate estimate) {
    return (estimate.computed & KIND_TEXT) ||
           spelt_numerals(spellings, estimate) & 1U << RPN_NO_NUMERAL;
}

Kinds rpn_likely_numbers(const Spellings *spellings, Estimate estimate) {
    Kinds kinds = estimate.kinds & KIND_NUMBER;
    if (spelt_numerals(spellings, estimate) & 1U << RPN_FLOAT_NUMERAL)
        return kinds | KIND_FLOAT;
    return estimate.kinds & ~KIND_NUMBER ? kinds | KIND_INTEGER : kinds;
}

void rpn_spellings_free(Spellings *spellings) {
    names_free(&spellings->texts);
    VECTOR_FREE(spellings->sets);
}

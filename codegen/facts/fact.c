#include "codegen/facts/fact.h"

#include "codegen/flow/flow.h"

#include <math.h>

// Growth that stops by itself, as a remainder's does, keeps its exact bounds.
enum {
    EXACT_GROWTHS = 2
};

// Where growing bounds pause: at the widths of packed lists and of hashes, and where products still
// fit.
static const double thresholds[] = {
    0, 1, 127, 32767, 67108863, 2147483647, 4294967295, 1099511627775, MAX_WHOLE, INFINITY,
};

Fact fact_of_types(TpTypes types) {
    Fact any = {.low = -INFINITY,
                .high = INFINITY,
                .symbols = ALL_SYMBOLS,
                .keys = ALL_SYMBOLS,
                .group = UNKNOWN_GROUP,
                .types = TP_TYPE_ANY | TP_TYPE_MISSING,
                .flags = MAY_BE_ANY_NUMBER | MAY_BE_FALSE | MAY_BE_TRUE | MAY_BE_TEXT};
    return fact_restrict(any, types);
}

Fact fact_of_range(double low, double high, uint8_t flags) {
    Fact fact = {.low = isnan(low) ? -INFINITY : low,
                 .high = isnan(high) ? INFINITY : high,
                 .types = TP_TYPE_NUMBER,
                 .flags = flags};
    if (!may_be_zero(fact))
        fact.flags &= ~MAY_BE_NEGATIVE_ZERO;
    return fact;
}

Fact fact_of_number(double number) {
    if (isnan(number))
        return fact_of_types(TP_TYPE_NUMBER);
    return fact_of_range(number, number,
                         (number != trunc(number) ? MAY_BE_FRACTION : 0) |
                             (signbit(number) ? MAY_BE_NEGATIVE_ZERO : 0));
}

Fact fact_of_immediate(const Symbols *symbols, TpValue value) {
    Fact fact = {.types = tp_type_of(value)};
    switch (fact.types) {
    case TP_TYPE_NUMBER: return fact_of_number(tp_as_number(value));
    case TP_TYPE_BOOLEAN: fact.flags = value == TP_TRUE ? MAY_BE_TRUE : MAY_BE_FALSE; break;
    case TP_TYPE_LABEL: fact.symbols = symbols->of_label[tp_as_index(value)]; break;
    case TP_TYPE_GLOBAL: fact.symbols = symbols->of_global[tp_as_index(value)]; break;
    default: break;
    }
    return fact;
}

Fact fact_of_container(TpTypes types, uint32_t group) {
    return (Fact){.types = types, .group = group};
}

Fact fact_restrict(Fact fact, TpTypes types) {
    fact.types &= types;
    if (!(fact.types & TP_TYPE_NUMBER)) {
        fact.low = fact.high = 0;
        fact.flags &= ~(MAY_BE_ANY_NUMBER | MAY_BE_ITEM);
    }
    if (!(fact.types & TP_TYPE_BOOLEAN))
        fact.flags &= ~(MAY_BE_FALSE | MAY_BE_TRUE);
    if (!(fact.types & TP_TYPE_STRING))
        fact.flags &= ~MAY_BE_TEXT;
    if (!(fact.types & (TP_TYPE_LABEL | TP_TYPE_GLOBAL)))
        fact.symbols = 0;
    if (!(fact.types & TP_TYPE_STRING))
        fact.keys = 0;
    if (!(fact.types & TP_TYPE_MAP))
        fact.present = 0;
    if (!(fact.types & CONTAINER_TYPES))
        fact.group = NO_GROUP;
    return fact;
}

static double next_threshold(double bound) {
    size_t i = 0;
    while (thresholds[i] < bound)
        i++;
    return thresholds[i];
}

static bool include_bounds(Fact *into, Fact other, bool widen) {
    if (!(into->types & TP_TYPE_NUMBER)) {
        into->low = other.low;
        into->high = other.high;
        return true;
    }
    if (lies_within(other, into->low, into->high))
        return false;
    bool jump = widen && into->growth >= EXACT_GROWTHS;
    into->growth += widen && !jump;
    if (other.low < into->low)
        into->low = jump ? -next_threshold(-other.low) : other.low;
    if (other.high > into->high)
        into->high = jump ? next_threshold(other.high) : other.high;
    return true;
}

static bool include_keys(Fact *into, Fact other) {
    Fact old = *into;
    into->keys |= other.keys;
    if (other.types & TP_TYPE_MAP)
        into->present = into->types & TP_TYPE_MAP ? into->present & other.present : other.present;
    return into->keys != old.keys || into->present != old.present;
}

bool fact_include(Fact *into, Fact other, bool widen) {
    bool changed = (other.types & TP_TYPE_NUMBER) && include_bounds(into, other, widen);
    changed |= (other.types & ~into->types) || (other.flags & ~into->flags) ||
               (other.symbols & ~into->symbols) || (other.guesses & ~into->guesses);
    changed |= include_keys(into, other);
    into->guesses |= other.guesses;
    into->types |= other.types;
    into->flags |= other.flags;
    into->symbols |= other.symbols;
    return changed;
}

bool follows_from(Fact guess, Fact proven) {
    return !(proven.types & ~guess.types) && !(proven.flags & ~guess.flags & MAY_BE_ANY_NUMBER) &&
           (!(proven.types & TP_TYPE_NUMBER) || lies_within(proven, guess.low, guess.high));
}

static void describe_number(Fact fact, Text *text) {
    bool integer = is_integer(fact_restrict(fact, TP_TYPE_NUMBER));
    text_print(text, "%s", integer ? "int" : "number");
    if (integer && fact.low == fact.high)
        text_print(text, " %.0f", fact.low);
    else if (integer && lies_within(fact, INT32_MIN, INT32_MAX))
        text_print(text, "[%.0f, %.0f]", fact.low + 0.0, fact.high + 0.0);
}

void fact_describe(Fact fact, Text *text) {
    if ((fact.types & TP_TYPE_ANY) == TP_TYPE_ANY || !fact.types) {
        text_print(text, "%s", fact.types ? "any" : "nothing");
        return;
    }
    const char *separator = "";
    for (TpTypes type = 1; type <= TP_TYPE_MISSING; type <<= 1) {
        if (!(fact.types & type))
            continue;
        text_print(text, "%s", separator);
        separator = "|";
        if (type == TP_TYPE_NUMBER)
            describe_number(fact, text);
        else if (type == TP_TYPE_STRING && !(fact.flags & MAY_BE_TEXT))
            text_print(text, "character");
        else
            text_print(text, "%s", type == TP_TYPE_MISSING ? "missing" : tp_type_name(type));
    }
}

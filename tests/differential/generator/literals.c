// Constants, and ways of hiding them from the compiler.
#include "tests/differential/generator/generator.h"

#include <inttypes.h>

static const int64_t natural_edges[] = {
    126,
    127,
    128,
    255,
    256,
    32768,
    65536,
    94906265,
    94906266,
    2147483646,
    2147483647,
    2147483648,
    4294967295,
    4294967296,
    3037000500,
    1LL << 51,
    1LL << 52,
    (1LL << 53) - 2,
    (1LL << 53) - 1,
    1LL << 53,
};

static const char *const other_edges[] = {
    "-0",
    "-0",
    "-0",
    "0",
    "-1",
    "-128",
    "-129",
    "-2147483648",
    "-2147483649",
    "-9007199254740991",
    "-9007199254740992",
    "9007199254740994",
    "4611686018427387904",
    "9223372036854774784",
    "9223372036854775808",
    "-9223372036854775808",
    "18446744073709551616",
    "1e300",
    "1e999",
    "-1e999",
    "0.5",
    "-0.5",
    "4503599627370495.5",
    "0.49999999999999994",
    "5e-324",
    "63",
    "64",
};

static const char *const fractions[] = {
    "0.5",   "-0.5",  "1.5",  "2.5",   "-2.5", "0.1", "0.25",
    "-0.75", "0.999", "1e-3", "127.5", "PI",   "E",
};

static const char *const strings[] = {
    "\"\"",
    "\"a\"",
    "\"b\"",
    "\"ab\"",
    "\"a,b,,c\"",
    "\" Turtle \"",
    "\"12\"",
    "\"-0\"",
    "\"2.5\"",
    "\"number\"",
    "\"\\u00e9t\\u00e9\"",
    "\"\\U0001F422\"",
    "\"list\"",
    "\"0123456789abcdefghij\"",
};

static int64_t draw_integer(Generator *g, const Type *type) {
    int64_t number = below(g, chance(g, 75) ? 10 : 200);
    if (has(g, WITH_EDGES) && chance(g, 12))
        number = ONE_OF(g, natural_edges);
    if (type->limit && (number >= (int64_t)type->limit || chance(g, 15)))
        number = (int64_t)type->limit - 1 - below(g, 2);
    if (type->kind != KIND_NATURAL && chance(g, 25))
        number = -number;
    return number < 0 && type->kind == KIND_NATURAL ? 0 : number;
}

static void put_constant(Generator *g, const Type *type);

// A list often starts out narrower than its type, so that a store that the compiler overlooks
// shows.
static void put_list(Generator *g, const Type *type) {
    const Type *element = type->element;
    bool zeros = (is_number(element) || element->kind == KIND_ANY) && chance(g, 40);
    put(g, "{");
    for (uint32_t count = type->length + below(g, 2); count--;) {
        if (zeros)
            put(g, "0");
        else
            put_constant(g, element);
    }
    put(g, "}");
}

// Writes a single token, or a list of them, as may stand inside a list literal.
static void put_constant(Generator *g, const Type *type) {
    static const char *const simple[] = {"true", "false", "null", "@end"};
    Variable target;
    switch (type->kind) {
    case KIND_NATURAL:
    case KIND_WHOLE: put(g, "%" PRId64, draw_integer(g, type)); break;
    case KIND_REAL: put(g, "%s", ONE_OF(g, fractions)); break;
    case KIND_BOOLEAN: put(g, "%s", simple[below(g, 2)]); break;
    case KIND_STRING: put(g, "%s", ONE_OF(g, strings)); break;
    case KIND_ANY:
        if (chance(g, 25))
            put(g, "%s", ONE_OF(g, simple));
        else
            put_constant(g, g->basic[below(g, KIND_ANY)]);
        break;
    case KIND_LIST: put_list(g, type); break;
    case KIND_MAP: put(g, "map"); break;
    case KIND_REFERENCE:
        if (choose_writable(g, type->element, &target))
            put(g, "&v%u", target.name);
        break;
    case KIND_CALLBACK:
        put(g, "@l%u", g->routines.items[type->first_routine + below(g, type->routine_count)].name);
        break;
    }
}

// The compiler guesses that `parse` gives a small natural number. A wrong guess ends the fast
// version of the code, so most programs keep to the guess, and leave that to later surprises.
void write_integer(Generator *g, int64_t number) {
    g->recent_number = number;
    if (!chance(g, g->opaque_percent))
        SAY(g, "%" PRId64, number);
    else if ((number >= 0 && number <= INT32_MAX) || (has(g, WITH_EDGES) && chance(g, 10)))
        SAY(g, "\"%" PRId64 "\" parse", number);
    else if (chance(g, 50))
        SAY(g, "%" PRId64 " \"1\" parse add", number - 1);
    else
        SAY(g, "{ 3 %" PRId64 " } 1 get", number);
}

void write_nearby_number(Generator *g) {
    int64_t number = chance(g, 50) ? g->recent_number + below(g, 3) - 1 : (int64_t)below(g, 8) - 2;
    g->recent_number = number;
    bool halfway = has(g, WITH_FRACTIONS) && chance(g, 15);
    SAY(g, "%" PRId64 "%s", number, halfway ? ".5" : "");
}

void write_edge(Generator *g) {
    const char *edge = ONE_OF(g, other_edges);
    switch (below(g, 10)) {
    case 0: SAY(g, "%s", chance(g, 50) ? "\"NaN\" parse" : "0 0 div"); break;
    case 1:
    case 2: SAY(g, "\"%s\" parse", edge); break;
    case 3: SAY(g, "{ 1 %s } \"1\" parse get", edge); break;
    case 4:
    case 5: write_integer(g, ONE_OF(g, natural_edges)); break;
    default: SAY(g, "%s", edge);
    }
}

void write_literal(Generator *g, const Type *type) {
    if (type->kind <= KIND_WHOLE) {
        write_integer(g, draw_integer(g, type));
    } else {
        put_constant(g, type);
        push_slot(g, NULL, false);
    }
    set_top(g, type, false);
}

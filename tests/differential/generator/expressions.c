// Expressions: code that pushes one value of a given type.
#include "tests/differential/generator/generator.h"

#include <inttypes.h>

// An index may be an element in turn, even in a leaf, so some seeds would never stop nesting them.
enum {
    MAX_OPEN_ELEMENTS = 6
};

static bool holds(const Variable *variable, const Type *wanted) {
    return fits(variable->type, wanted);
}

static bool leads_to(const Variable *variable, const Type *wanted) {
    for (const Type *type = variable->type->element; type; type = type->element)
        if (fits(type, wanted))
            return true;
    return false;
}

static bool read_variable(Generator *g, const Subject *subject) {
    Variable variable;
    if (!choose_variable(g, holds, subject->type, &variable))
        return false;
    SAY(g, "&v%u read", variable.name);
    return true;
}

// Follows lists and references from a global, down to a value that fits.
static bool read_element(Generator *g, const Subject *subject) {
    Variable variable;
    if (g->open_elements == MAX_OPEN_ELEMENTS ||
        !choose_variable(g, leads_to, subject->type, &variable))
        return false;
    g->open_elements++;
    const Type *type = variable.type;
    expand(g, &(Subject){.type = type, .variable = variable.name},
           g->depth && chance(g, 25) ? "$T" : "$V read");
    do {
        expand(g, &(Subject){.type = type}, type->kind == KIND_LIST ? "$i get" : "read");
        type = type->element;
    } while (!fits(type, subject->type));
    g->open_elements--;
    return true;
}

static bool copy_slot(Generator *g, const Subject *subject) {
    for (uint32_t depth = 0; depth < g->stack.count; depth++) {
        const Type *type = g->stack.slots[g->stack.count - 1 - depth].type;
        if (!type || !fits(type, subject->type) || chance(g, 35))
            continue;
        if (depth < 2)
            SAY(g, depth ? "over" : "dup");
        else if (has(g, WITH_PILES) && chance(g, 15))
            SAY(g, "\"%u\" parse pick", depth);
        else
            SAY(g, "%u pick", depth);
        return true;
    }
    return false;
}

static bool literal(Generator *g, const Subject *subject) {
    write_literal(g, subject->type);
    return true;
}

static void enforce_limit(Generator *g, const Type *type) {
    uint64_t most = type->limit - 1;
    uint32_t style = below(g, 10);
    if (type->kind == KIND_STRING)
        SAY(g, "0 %" PRIu64 " slice", most);
    else if (style > 1)
        SAY(g, "%" PRIu64 " mod", type->limit);
    else if (style == 1 && type->kind == KIND_NATURAL)
        SAY(g, "dup %" PRIu64 " lt @1 jumpif drop %" PRIu64 " @1:", type->limit, most);
    else if (has(g, WITH_BITS))
        SAY(g, "%" PRIu64 " band", most);
    else if (type->kind == KIND_NATURAL)
        SAY(g, "%" PRIu64 " min", most);
    else
        SAY(g, "%" PRIu64 " min -%" PRIu64 " max", most, type->limit);
}

static bool compute(Generator *g, const Subject *subject) {
    write_operator(g, subject->type);
    if (subject->type->limit)
        enforce_limit(g, subject->type);
    return true;
}

// A value that breaks the compiler's guesses, once the program is well under way.
static bool surprise(Generator *g, const Subject *subject) {
    const Type *type = subject->type;
    if (!is_number(type) || type->kind == KIND_NATURAL)
        return false;
    expand(g, subject, "$T $! not @1 jumpif drop $x @1:");
    return true;
}

static const char *wrong_value(Generator *g, const Type *type) {
    static const char *const wrong[] = {"null", "\"x\"", "true", "{ }"};
    return is_number(type) ? ONE_OF(g, wrong) : chance(g, 50) ? "null" : "7";
}

static bool wrong_type(Generator *g, const Subject *subject) {
    if (!chance(g, 30))
        return false;
    expand(g, subject, "$T $! not @1 jumpif drop %s @1:", wrong_value(g, subject->type));
    return true;
}

// The wrong type never comes, but the compiler cannot know.
static bool doubtful_type(Generator *g, const Subject *subject) {
    expand(g, subject, "$T \"1\" parse 0 gt @1 jumpif drop %s @1:", wrong_value(g, subject->type));
    return true;
}

static const Form leaves[] = {
    FUNCTION(5, 0, read_variable),
    FUNCTION(6, 0, copy_slot),
    FUNCTION(4, 0, read_element),
    FUNCTION(2, 0, literal),
};

static const Form branches[] = {
    FUNCTION(40, 0, compute),
    FUNCTION(8, 0, read_element),
    FUNCTION(8, 0, write_call_expression),
    TEMPLATE(2, 0, "$b @1 jumpif $T @2 jump @1: $T @2:"),
    TEMPLATE(1, 0, "$T $T $b @1 jumpif swap @1: drop"),
    FUNCTION(4, WITH_EDGES, surprise),
    FUNCTION(5, WITH_FAULTS, wrong_type),
    FUNCTION(1, WITH_DYNAMIC, doubtful_type),
};

void write_expression(Generator *g, const Type *type) {
    Subject subject = {.type = type};
    if (g->depth == 0 || chance(g, type->kind < KIND_ANY ? 25 : 60)) {
        WRITE_FORM(g, &subject, leaves);
    } else {
        g->depth--;
        WRITE_FORM(g, &subject, branches);
        g->depth++;
    }
    set_top(g, type, false);
}

void write_index(Generator *g, const Type *list) {
    static const Form indices[] = {
        TEMPLATE(12, 0, "$T"),
        TEMPLATE(2, WITH_FRACTIONS, "$T 0.75 add"),
        TEMPLATE(1, WITH_FRACTIONS, "$T 0.5 sub"),
    };
    Subject subject = {.type = counter_type(g, list->length)};
    if (g->depth == 0 && chance(g, 50))
        expand(g, &(Subject){.type = list}, "$u $L mod");
    else
        WRITE_FORM(g, &subject, indices);
}

void write_trigger(Generator *g) {
    uint32_t name = g->next_name++;
    PUSH(g->triggers, name);
    uint64_t rounds = g->weight * (g->signature ? 3 : 1);
    uint32_t round = 1 + below(g, rounds < 30 ? rounds : 30);
    SAY(g, "&v%u read 1 add dup &v%u write %u eq", name, name, round);
}

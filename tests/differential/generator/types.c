// The types and the globals of a program.
#include "tests/differential/generator/generator.h"

const Type *add_type(Generator *g, Type type) {
    Type *kept = NEW_ARRAY(Type, 1);
    *kept = type;
    PUSH(g->types, kept);
    return kept;
}

const Type *counter_type(Generator *g, uint64_t limit) {
    return add_type(g, (Type){.kind = KIND_NATURAL, .limit = limit});
}

Variable add_variable(Generator *g, const Type *type, bool writable) {
    Variable variable = {g->next_name++, type, writable};
    PUSH(g->variables, variable);
    return variable;
}

bool fits(const Type *type, const Type *wanted) {
    if (type == wanted)
        return true;
    if (wanted->kind == KIND_ANY) // which gets printed whole, so it must stay small
        return type->kind != KIND_LIST || (!type->sealed && type->element->kind < KIND_ANY);
    if (wanted->limit && (!type->limit || type->limit > wanted->limit))
        return false;
    if (is_number(wanted))
        return type->kind <= wanted->kind;
    return type->kind == wanted->kind && type->kind < KIND_ANY;
}

bool choose_variable(Generator *g, VariableTest *test, const Type *wanted, Variable *chosen) {
    bool stay = chance(g, 45);
    uint32_t seen = 0;
    FOR_EACH (variable, g->variables) {
        if (!test(variable, wanted))
            continue;
        bool is_recent = stay && variable->name == g->recent_variable;
        if (below(g, ++seen) == 0 || is_recent)
            *chosen = *variable;
        if (is_recent)
            break;
    }
    if (seen)
        g->recent_variable = chosen->name;
    return seen > 0;
}

static bool is_writable(const Variable *variable, const Type *type) {
    return variable->writable && (!type || variable->type == type);
}

bool choose_writable(Generator *g, const Type *type_or_null, Variable *chosen) {
    return choose_variable(g, is_writable, type_or_null, chosen);
}

static const Type *declare(Generator *g, const Type *type) {
    for (uint32_t count = between(g, 1, 2); count--;)
        add_variable(g, type, true);
    return type;
}

// The limits lie on both sides of the ranges that lists can be packed into.
static const Type *number_type(Generator *g) {
    static const uint64_t limits[] = {
        2,    7,     10,      100,        127,        128,        129,        130,        256,
        1000, 65521, 1000003, 2147483647, 2147483648, 2147483649, 2147483650, 4294967296,
    };
    if (has(g, WITH_FRACTIONS) && chance(g, 30))
        return g->basic[KIND_REAL];
    if (chance(g, 30))
        return g->basic[KIND_WHOLE];
    Kind kind = chance(g, 60) ? KIND_NATURAL : KIND_WHOLE;
    return add_type(g, (Type){.kind = kind, .limit = ONE_OF(g, limits)});
}

static const Type *existing_type(Generator *g) {
    const Type *type = g->variables.items[below(g, g->variables.count)].type;
    return type->kind == KIND_MAP ? g->variables.items[0].type : type; // a map has no literal
}

static void declare_lists(Generator *g) {
    for (uint32_t count = between(g, 1, 2); count--;) {
        Type list = {.kind = KIND_LIST, .element = existing_type(g)};
        if (chance(g, 15))
            list.element = g->basic[KIND_BOOLEAN];
        list.length = between(g, 1, list.element->kind == KIND_LIST ? 3 : 7);
        list.sealed = chance(g, 70) || list.element->sealed;
        const Type *type = declare(g, add_type(g, list));
        if (chance(g, 25)) {
            Type outer = {.kind = KIND_LIST, .element = type, .length = 2, .sealed = type->sealed};
            add_variable(g, add_type(g, outer), true);
        }
    }
}

void declare_variables(Generator *g) {
    for (Kind kind = 0; kind <= KIND_ANY; kind++)
        g->basic[kind] = add_type(g, (Type){.kind = kind});
    for (uint32_t count = between(g, 1, 3) + g->word_limit / 200; count--;)
        declare(g, number_type(g));
    if (chance(g, 30))
        add_variable(g, g->basic[KIND_BOOLEAN], true);
    if (has(g, WITH_STRINGS))
        declare(g, add_type(g, (Type){.kind = KIND_STRING, .limit = 40}));
    if (has(g, WITH_DYNAMIC))
        declare(g, g->basic[KIND_ANY]);
    if (has(g, WITH_MAPS))
        declare(g, add_type(g, (Type){.kind = KIND_MAP}));
    if (has(g, WITH_LISTS))
        declare_lists(g);
    if (has(g, WITH_REFERENCES)) {
        const Type *target = existing_type(g);
        add_variable(g, target, true);
        Type reference = {.kind = KIND_REFERENCE, .element = target};
        Type list = {.kind = KIND_LIST, .element = declare(g, add_type(g, reference)), .length = 3};
        if (has(g, WITH_LISTS) && chance(g, 40))
            add_variable(g, add_type(g, list), true);
    }
}

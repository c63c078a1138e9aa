#include "frontend/tsrp/knowledge.h"

void knowledge_start(Knowledge *knowledge) {
    PUSH(knowledge->families, (Family){.parent = NO_ARRAYS});
    PUSH(knowledge->families, (Family){ANY_ARRAY, ANY_KIND, .is_entered = true});
    PUSH(knowledge->sets, (FunctionSet){0});
    PUSH(knowledge->sets, (FunctionSet){0});
}

void knowledge_free(Knowledge *knowledge) {
    VECTOR_FREE(knowledge->families);
    VECTOR_FREE(knowledge->sets);
    VECTOR_FREE(knowledge->escaped);
    names_free(&knowledge->set_index);
    table_free(&knowledge->has_escaped);
}

void learn(Knowledge *knowledge, bool *flag) {
    knowledge->has_changed |= !*flag;
    *flag = true;
}

Kind kind_within(Kind kind, TpTypes types) {
    types &= kind.types;
    return (Kind){types, types & TSRP_ARRAY ? kind.family : NO_ARRAYS,
                  types & TSRP_FUNCTION ? kind.functions : NO_FUNCTIONS};
}

static uint32_t intern_set(Knowledge *knowledge, FunctionSet set) {
    const char *key = (const char *)set.members;
    size_t size = set.count * sizeof *set.members;
    uint32_t index = names_get(&knowledge->set_index, key, size);
    if (index == NONE) {
        index = PUSH(knowledge->sets, set);
        names_add(&knowledge->set_index, key, size, index);
    }
    return index;
}

Kind kind_of_function(Knowledge *knowledge, uint32_t function) {
    return (Kind){TSRP_FUNCTION, .functions = intern_set(knowledge, (FunctionSet){1, {function}})};
}

uint32_t sole_function(const Knowledge *knowledge, Kind kind) {
    const FunctionSet *set = &knowledge->sets.items[kind.functions];
    return kind.types == TSRP_FUNCTION && set->count == 1 ? set->members[0] : NONE;
}

static void let_escape(Knowledge *knowledge, const FunctionSet *set) {
    for (uint32_t i = 0; i < set->count; i++) {
        if (table_get(&knowledge->has_escaped, set->members[i]) != NONE)
            continue;
        table_put(&knowledge->has_escaped, set->members[i], true);
        PUSH(knowledge->escaped, set->members[i]);
        knowledge->has_changed = true;
    }
}

// False if they are too many.
static bool merge_sets(const FunctionSet *a, const FunctionSet *b, FunctionSet *both) {
    for (uint32_t i = 0, j = 0; i < a->count || j < b->count;) {
        if (both->count == MAX_KNOWN_FUNCTIONS)
            return false;
        uint32_t left = i < a->count ? a->members[i] : NONE;
        uint32_t right = j < b->count ? b->members[j] : NONE;
        both->members[both->count++] = left < right ? left : right;
        i += left <= right;
        j += right <= left;
    }
    return true;
}

static uint32_t unite_functions(Knowledge *knowledge, uint32_t a, uint32_t b) {
    if (a == b || a == NO_FUNCTIONS || b == NO_FUNCTIONS)
        return a == NO_FUNCTIONS ? b : a;
    const FunctionSet *sets = knowledge->sets.items;
    FunctionSet both = {0};
    if (a != ANY_FUNCTION && b != ANY_FUNCTION && merge_sets(&sets[a], &sets[b], &both))
        return intern_set(knowledge, both);
    let_escape(knowledge, &sets[a]);
    let_escape(knowledge, &sets[b]);
    return ANY_FUNCTION;
}

Kind kind_of_new_family(Knowledge *knowledge) {
    Family family = {.parent = knowledge->families.count};
    return (Kind){TSRP_ARRAY, .family = PUSH(knowledge->families, family)};
}

static uint32_t find_root(Knowledge *knowledge, uint32_t index) {
    Family *families = knowledge->families.items;
    while (families[index].parent != index)
        index = families[index].parent = families[families[index].parent].parent;
    return index;
}

Family *family_of(Knowledge *knowledge, Kind array) {
    return &knowledge->families.items[find_root(knowledge, array.family)];
}

// Goes on with the families of their items, and so on.
static void unite_families(Knowledge *knowledge, uint32_t a, uint32_t b) {
    while (a != NO_ARRAYS && b != NO_ARRAYS) {
        a = find_root(knowledge, a);
        b = find_root(knowledge, b);
        if (a == b)
            return;
        Family *root = &knowledge->families.items[a < b ? a : b];
        Family *other = &knowledge->families.items[a < b ? b : a];
        other->parent = root->parent;
        root->is_entered |= other->is_entered;
        root->items.types |= other->items.types;
        root->items.functions =
            unite_functions(knowledge, root->items.functions, other->items.functions);
        a = root->items.family;
        b = other->items.family;
        root->items.family = a == NO_ARRAYS ? b : a;
        knowledge->has_changed = true;
    }
}

Kind kind_union(Knowledge *knowledge, Kind a, Kind b) {
    if (a.family != b.family)
        unite_families(knowledge, a.family, b.family);
    return (Kind){a.types | b.types, a.family == NO_ARRAYS ? b.family : a.family,
                  unite_functions(knowledge, a.functions, b.functions)};
}

bool kind_include(Knowledge *knowledge, Kind *into, Kind other) {
    Kind both = kind_union(knowledge, *into, other);
    bool grows = both.types != into->types || both.functions != into->functions;
    knowledge->has_changed |= grows;
    *into = both;
    return grows;
}

void include_item(Knowledge *knowledge, Kind array, Kind item) {
    if (array.family == NO_ARRAYS)
        return;
    // Uniting the item's family comes first, since it may move the array's own.
    unite_families(knowledge, family_of(knowledge, array)->items.family, item.family);
    kind_include(knowledge, &family_of(knowledge, array)->items, item);
}

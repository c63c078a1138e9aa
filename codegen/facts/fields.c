#include "codegen/facts/fields.h"

#include "codegen/facts/ranges.h"
#include "codegen/facts/strings.h"
#include "runtime/heap/list_object.h"

static Heap *heap_of(const Walk *walk) {
    return &walk->inference->heap;
}

Keys keys_of(const Walk *walk, const Step *step, uint32_t operand) {
    const Symbols *symbols = heap_of(walk)->symbols;
    const Step *source = source_of(walk->node, step, operand);
    Fact fact = *operand_fact(walk, step, operand);
    Keys keys;
    keys.count = 0;
    if (constant_of(walk->inference->flow, source, CONSTANT_STRING))
        keys.keys[keys.count++] = symbols->key_of[source->detail];
    else if ((fact.types & TP_TYPE_ANY) == TP_TYPE_STRING && has_only_literals(fact))
        FOR_EACH_BIT (bit, &fact.keys, 1)
            keys.keys[keys.count++] = symbols->keys.items[bit];
    return keys;
}

uint32_t only_key(const Walk *walk, const Step *step, uint32_t operand) {
    Keys keys = keys_of(walk, step, operand);
    return keys.count == 1 ? keys.keys[0] : NONE;
}

uint32_t only_index(Fact number) {
    bool is_one =
        is_whole(number) && number.low == number.high && lies_within(number, 0, MAX_MADE_ITEMS);
    return is_one ? (uint32_t)number.low : NONE;
}

static SymbolSet bit_of(const Heap *heap, uint32_t key) {
    return key == NONE ? 0 : heap->symbols->of_key[key] & ~OTHER_KEYS;
}

bool has_key(const Heap *heap, Fact map, uint32_t key) {
    return map.present & ~group_of(heap, map.group)->deleted & bit_of(heap, key);
}

static Fact as_item(Walk *walk, Fact stored) {
    walk->reads_heap = true;
    stored.flags |= MAY_BE_ITEM;
    return fact_restrict(stored, TP_TYPE_ANY);
}

Fact read_items(Walk *walk, Fact container) {
    heap_mix(heap_of(walk), container.group);
    return read_contents(walk, container);
}

void store_item(Walk *walk, Fact container, Fact item) {
    heap_mix(heap_of(walk), container.group);
    heap_store(heap_of(walk), &group_of(heap_of(walk), container.group)->items, item);
}

// Including one field may unite groups, and so move the others.
Fact read_contents(Walk *walk, Fact container) {
    Heap *heap = heap_of(walk);
    Fact all = {0};
    for (uint32_t i = 0; i < group_of(heap, container.group)->fields.count; i++)
        heap_include(heap, &all, group_of(heap, container.group)->fields.items[i].fact, false);
    heap_include(heap, &all, group_of(heap, container.group)->items, false);
    return as_item(walk, all);
}

Fact read_item(Walk *walk, Fact list, uint32_t index) {
    const Group *group = group_of(heap_of(walk), list.group);
    uint32_t field = find_field(group, index);
    return as_item(walk, field == NONE ? group->items : group->fields.items[field].fact);
}

static void store_field(Walk *walk, uint32_t group, uint32_t key, Fact value) {
    heap_store(heap_of(walk), field_summary(heap_of(walk), group, key), value);
}

static void store_key(Walk *walk, uint32_t group, Fact key) {
    heap_store(heap_of(walk), &group_of(heap_of(walk), group)->keys, key);
}

Fact made_list(Walk *walk, const Step *step) {
    Heap *heap = heap_of(walk);
    heap_note_type(heap, step->group, TP_TYPE_LIST);
    heap->changed |=
        word_include(&group_of(heap, step->group)->lengths, (uint64_t)1 << step->operand_count);
    for (uint32_t i = 0; i < step->operand_count; i++)
        store_field(walk, step->group, i, *operand_fact(walk, step, i));
    return fact_of_container(TP_TYPE_LIST, step->group);
}

Fact made_map(Walk *walk, const Step *step) {
    Fact map = fact_of_container(TP_TYPE_MAP, step->group);
    heap_note_type(heap_of(walk), step->group, TP_TYPE_MAP);
    for (uint32_t i = 0; i < step->operand_count; i += 2) {
        store_key(walk, step->group, *operand_fact(walk, step, i));
        store_field(walk, step->group, only_key(walk, step, i), *operand_fact(walk, step, i + 1));
        map.present |= bit_of(heap_of(walk), only_key(walk, step, i));
    }
    return map;
}

Keys paired_keys(const Heap *heap, Fact list) {
    const Group *group = group_of(heap, list.group);
    uint32_t length = fixed_length(group);
    Keys keys = {.count = 0};
    SymbolSet seen = 0;
    for (uint32_t i = 0; length != NONE && length % 2 == 0 && i < length; i += 2) {
        Fact key = group->fields.items[find_field(group, i)].fact;
        if (key.types != TP_TYPE_STRING || __builtin_popcountll(key.keys) != 1 ||
            (key.keys & (seen | OTHER_KEYS)))
            return (Keys){.count = 0};
        seen |= key.keys;
        keys.keys[keys.count++] = heap->symbols->keys.items[__builtin_ctzll(key.keys)];
    }
    return keys;
}

Fact map_of_pairs(Walk *walk, Fact map, Fact list, const Keys *keys) {
    for (uint32_t i = 0; i < keys->count; i++) {
        store_key(walk, map.group, read_item(walk, list, 2 * i));
        store_field(walk, map.group, keys->keys[i], read_item(walk, list, 2 * i + 1));
        map.present |= bit_of(heap_of(walk), keys->keys[i]);
    }
    return map;
}

// Once an access has succeeded, its index is known to be in range. False if it cannot be.
static bool accept_key(Fact container, Fact *key) {
    if (container.types & TP_TYPE_MAP)
        return true;
    key->flags &= ~MAY_BE_NAN;
    *key = range_clamp(*key, -0x1.fffffffffffffp-1, TP_LIST_LIMIT - 0x1p-20);
    return key->types != 0;
}

// A group with both lists and maps is mixed, so either can be read as if it held the only kind.
static Fact read_map(Walk *walk, const Step *step, Fact map, Fact absent) {
    Heap *heap = heap_of(walk);
    Keys keys = keys_of(walk, step, 1);
    group_of(heap, map.group)->is_searched |= !keys.count;
    Fact found = keys.count ? (Fact){0} : read_contents(walk, map);
    bool is_present = keys.count > 0;
    for (uint32_t i = 0; i < keys.count; i++) {
        heap_include(heap, &found, read_item(walk, map, keys.keys[i]), false);
        is_present &= has_key(heap, map, keys.keys[i]);
    }
    if (!is_present)
        heap_include(heap, &found, absent, false);
    return found;
}

Fact get_result(Walk *walk, const Step *step) {
    Fact container = *operand_fact(walk, step, 0);
    Fact *key = operand_fact(walk, step, 1);
    uint32_t index = only_index(*key);
    Fact result = {0};
    if (!accept_key(container, key))
        return result;
    if (container.types & TP_TYPE_MAP)
        result = read_map(walk, step, container,
                          step->detail == OP_GETOR ? *operand_fact(walk, step, 2)
                                                   : fact_of_types(TP_TYPE_NULL));
    else if (container.types & TP_TYPE_LIST)
        result = index == NONE ? read_items(walk, container) : read_item(walk, container, index);
    if (container.types & TP_TYPE_STRING)
        fact_include(&result, fact_of_character(), false);
    return result;
}

static void set_in_map(Walk *walk, const Step *step, Fact *map, Fact value) {
    Keys keys = keys_of(walk, step, 2);
    store_key(walk, map->group, *operand_fact(walk, step, 2));
    if (!keys.count)
        store_item(walk, *map, value);
    for (uint32_t i = 0; i < keys.count; i++)
        store_field(walk, map->group, keys.keys[i], value);
    map->present |= keys.count == 1 ? bit_of(heap_of(walk), keys.keys[0]) : 0;
}

Fact set_result(Walk *walk, const Step *step) {
    Fact *container = operand_fact(walk, step, 0);
    Fact value = *operand_fact(walk, step, 1);
    uint32_t index = only_index(*operand_fact(walk, step, 2));
    if (!accept_key(*container, operand_fact(walk, step, 2)))
        return (Fact){0};
    const Group *group = group_of(heap_of(walk), container->group);
    walk->reads_heap = true;
    if (container->types & TP_TYPE_MAP)
        set_in_map(walk, step, container, value);
    else if (index == NONE || group->is_mixed)
        store_item(walk, *container, value);
    else if (group->lengths >> (index + 1))
        store_field(walk, container->group, index, value);
    else
        return (Fact){0};
    return fact_of_types(TP_TYPE_NULL);
}

Fact has_result(Walk *walk, const Step *step) {
    group_of(heap_of(walk), operand_fact(walk, step, 0)->group)->is_searched |=
        !keys_of(walk, step, 1).count;
    return fact_of_types(TP_TYPE_BOOLEAN);
}

Fact del_result(Walk *walk, const Step *step) {
    Heap *heap = heap_of(walk);
    Fact container = *operand_fact(walk, step, 0);
    uint32_t key = container.types == TP_TYPE_MAP ? only_key(walk, step, 1) : NONE;
    if (key == NONE)
        heap_mix(heap, container.group);
    heap->changed |= word_include(&group_of(heap, container.group)->deleted,
                                  key == NONE ? ALL_SYMBOLS : bit_of(heap, key));
    return fact_of_types(TP_TYPE_NULL);
}

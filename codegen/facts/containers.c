#include "codegen/facts/containers.h"

#include "runtime/heap/list_object.h"

#include "runtime/heap/record_object.h"
#include "support/digraph.h"

// A map with more literal keys is a table rather than a record, as is one with this many that is
// searched for any key.
enum {
    MAX_FIELDS = 64,
    MAX_SEARCHED_FIELDS = 8,
};

static uint32_t summary_count(const Flow *flow) {
    return SYMBOL_BITS + global_count(flow);
}

Heap heap_new(const Flow *flow, const Symbols *symbols) {
    Heap heap = {.flow = flow,
                 .symbols = symbols,
                 .parents = singleton_sets(flow->group_count),
                 .groups = NEW_ARRAY(Group, flow->group_count),
                 .stack = fact_of_types(TP_TYPE_MISSING),
                 .globals = NEW_ARRAY(Fact, summary_count(flow))};
    Fact any = fact_of_types(TP_TYPE_ANY);
    heap.groups[UNKNOWN_GROUP] = (Group){.items = any,
                                         .keys = any,
                                         .is_mixed = true,
                                         .exposed = true,
                                         .types = CONTAINER_TYPES,
                                         .deleted = ALL_SYMBOLS};
    for (uint32_t i = 0; i < summary_count(flow); i++)
        heap.globals[i] = fact_of_types(TP_TYPE_NULL);
    return heap;
}

Heap heap_new_like(const Heap *model) {
    Heap heap = heap_new(model->flow, model->symbols);
    memcpy(heap.parents, model->parents, model->flow->group_count * sizeof *heap.parents);
    for (uint32_t i = FIRST_GROUP; i < model->flow->group_count; i++) {
        Group *group = &heap.groups[i];
        *group = model->groups[i];
        group->items = group->keys = (Fact){0};
        memset(&group->fields, 0, sizeof group->fields);
        FOR_EACH (field, model->groups[i].fields)
            PUSH(group->fields, (Field){.key = field->key});
    }
    return heap;
}

static void make_checkable(Heap *heap, Fact *guess, Fact proven, bool is_opaque) {
    heap->changed |=
        heap_include(heap, guess, is_opaque ? proven : uncheckable_part(proven, *guess), false);
}

static bool has_layout_of(const Heap *heap, const Heap *model, uint32_t index) {
    const Group *group = &heap->groups[index];
    const Group *proven = &model->groups[index];
    return group_root(heap, index) == group_root(model, index) &&
           group->fields.count == proven->fields.count && group->is_mixed == proven->is_mixed &&
           group->is_plain == proven->is_plain &&
           group_layout(heap, index) == group_layout(model, index);
}

static void include_unpacked(Heap *heap, uint32_t index) {
    heap_store(heap, &heap->stack, group_of(heap, index)->items);
    for (uint32_t i = 0; i < group_of(heap, index)->fields.count; i++)
        heap_store(heap, &heap->stack, group_of(heap, index)->fields.items[i].fact);
}

void heap_make_checkable(Heap *heap, const Heap *model) {
    for (uint32_t i = UNKNOWN_GROUP; i < heap->flow->group_count; i++)
        if (model->groups[i].is_unpacked)
            include_unpacked(heap, i);
    make_checkable(heap, &heap->stack, model->stack, model->is_stack_opaque);
    for (uint32_t i = 0; i < summary_count(heap->flow); i++)
        make_checkable(heap, &heap->globals[i], model->globals[i], model->are_globals_opaque);
    for (uint32_t i = FIRST_GROUP; i < heap->flow->group_count; i++) {
        Group *group = &heap->groups[i];
        const Group *proven = &model->groups[i];
        if (group_root(model, i) != i)
            continue;
        make_checkable(heap, &group->keys, proven->keys, true);
        make_checkable(heap, &group->items, proven->items, proven->is_opaque);
        for (uint32_t k = 0; k < proven->fields.count && has_layout_of(heap, model, i); k++)
            make_checkable(heap, &group->fields.items[k].fact, proven->fields.items[k].fact,
                           proven->is_opaque);
    }
}

bool has_layouts_of(const Heap *heap, const Heap *model) {
    for (uint32_t i = FIRST_GROUP; i < heap->flow->group_count; i++)
        if (!has_layout_of(heap, model, i))
            return false;
    return true;
}

void heap_free(Heap *heap) {
    for (uint32_t i = 0; i < heap->flow->group_count; i++)
        VECTOR_FREE(heap->groups[i].fields);
    free(heap->parents);
    free(heap->groups);
    free(heap->globals);
}

uint32_t group_root(const Heap *heap, uint32_t group) {
    return find_root(heap->parents, group);
}

Group *group_of(const Heap *heap, uint32_t group) {
    return &heap->groups[group_root(heap, group)];
}

// Includes a fact, and leaves the groups that must be united for it as a pair in `pending`.
static bool include_later(Fact *into, Fact other, bool widen, Indices *pending) {
    if (into->group == NO_GROUP) {
        into->group = other.group;
    } else if (other.group != NO_GROUP && other.group != into->group) {
        PUSH(*pending, into->group);
        PUSH(*pending, other.group);
    }
    return fact_include(into, other, widen);
}

uint32_t find_field(const Group *group, uint32_t key) {
    for (uint32_t i = 0; i < group->fields.count; i++)
        if (group->fields.items[i].key == key)
            return i;
    return NONE;
}

static void mix_later(Group *group, Indices *pending) {
    group->is_mixed = true;
    FOR_EACH (field, group->fields)
        include_later(&group->items, field->fact, false, pending);
    VECTOR_FREE(group->fields);
}

static Fact *summary_in(Group *group, uint32_t key) {
    if (group->is_mixed)
        return &group->items;
    uint32_t field = find_field(group, key);
    if (field == NONE)
        field = PUSH(group->fields, (Field){.key = key});
    return &group->fields.items[field].fact;
}

static bool must_be_mixed(const Group *group) {
    return group->types == CONTAINER_TYPES || group->fields.count > MAX_FIELDS;
}

static void merge_groups(Group *kept, Group *dropped, Indices *pending) {
    kept->is_searched |= dropped->is_searched;
    kept->exposed |= dropped->exposed;
    kept->is_plain |= dropped->is_plain;
    kept->is_unpacked |= dropped->is_unpacked;
    kept->is_opaque |= dropped->is_opaque;
    kept->has_identity |= dropped->has_identity;
    kept->types |= dropped->types;
    kept->lengths |= dropped->lengths;
    kept->deleted |= dropped->deleted;
    kept->pushers |= dropped->pushers;
    FOR_EACH (field, dropped->fields)
        include_later(summary_in(kept, field->key), field->fact, false, pending);
    VECTOR_FREE(dropped->fields);
    if (dropped->is_mixed || must_be_mixed(kept))
        mix_later(kept, pending);
    include_later(&kept->items, dropped->items, false, pending);
    include_later(&kept->keys, dropped->keys, false, pending);
}

static void unite_pending(Heap *heap, Indices *pending) {
    while (pending->count) {
        uint32_t a = group_root(heap, POP(*pending));
        uint32_t b = group_root(heap, POP(*pending));
        if (a == b)
            continue;
        uint32_t root = a < b ? a : b;
        heap->parents[a + b - root] = root;
        heap->changed = true;
        merge_groups(&heap->groups[root], &heap->groups[a + b - root], pending);
    }
    VECTOR_FREE(*pending);
}

bool heap_include(Heap *heap, Fact *into, Fact other, bool widen) {
    Indices pending = {0};
    if (into->group != other.group && into->group != NO_GROUP &&
        group_root(heap, into->group) == group_root(heap, other.group))
        other.group = into->group;
    bool changed = include_later(into, other, widen, &pending);
    if (pending.count)
        unite_pending(heap, &pending);
    return changed;
}

void heap_store(Heap *heap, Fact *summary, Fact value) {
    if (heap_include(heap, summary, value, true))
        heap->changed = true;
}

void heap_unite(Heap *heap, uint32_t a, uint32_t b) {
    Fact first = fact_of_container(TP_TYPE_LIST, a);
    heap_include(heap, &first, fact_of_container(TP_TYPE_LIST, b), false);
}

void heap_mix(Heap *heap, uint32_t group) {
    if (group_of(heap, group)->is_mixed)
        return;
    Indices pending = {0};
    mix_later(group_of(heap, group), &pending);
    unite_pending(heap, &pending);
    heap->changed = true;
}

void heap_note_type(Heap *heap, uint32_t group, TpTypes type) {
    group_of(heap, group)->types |= type;
    if (must_be_mixed(group_of(heap, group)))
        heap_mix(heap, group);
}

Fact *field_summary(Heap *heap, uint32_t group, uint32_t key) {
    if (must_be_mixed(group_of(heap, group)))
        heap_mix(heap, group);
    return summary_in(group_of(heap, group), key);
}

uint32_t fixed_length(const Group *group) {
    bool is_fixed = !group->is_mixed && __builtin_popcountll(group->lengths) == 1;
    return is_fixed ? (uint32_t)__builtin_ctzll(group->lengths) : NONE;
}

Layout group_layout(const Heap *heap, uint32_t index) {
    const Group *group = group_of(heap, index);
    if (index == NO_GROUP || group->is_mixed || group->exposed || group->is_plain ||
        !group->fields.count)
        return LAYOUT_USUAL;
    if (group->types == TP_TYPE_LIST)
        return fixed_length(group) == NONE ? LAYOUT_USUAL : LAYOUT_TUPLE;
    uint32_t most = group->is_searched ? MAX_SEARCHED_FIELDS : TP_MAX_FIELDS;
    return group->fields.count <= most && group_root(heap, index) <= UINT16_MAX ? LAYOUT_RECORD
                                                                                : LAYOUT_USUAL;
}

void heap_expose(Heap *heap, Fact value) {
    if (value.types & CONTAINER_TYPES)
        group_of(heap, value.group)->exposed = true;
}

void heap_note_identity(Heap *heap, Fact value) {
    if (value.types & TP_TYPE_LIST)
        group_of(heap, value.group)->has_identity = true;
}

Fact *global_summary(const Heap *heap, uint32_t global) {
    SymbolSet bit =
        global < heap->flow->program->globals.count ? heap->symbols->of_global[global] : 0;
    return &heap->globals[bit ? (uint32_t)__builtin_ctzll(bit) : SYMBOL_BITS + global];
}

void heap_forget(Heap *heap) {
    for (uint32_t group = FIRST_GROUP; group < heap->flow->group_count; group++)
        heap_unite(heap, UNKNOWN_GROUP, group);
    heap_forget_globals(heap);
}

void heap_forget_globals(Heap *heap) {
    heap->is_stack_opaque = heap->are_globals_opaque = true;
    heap_store(heap, &heap->stack, fact_of_types(TP_TYPE_ANY));
    for (uint32_t i = 0; i < summary_count(heap->flow); i++)
        heap_store(heap, &heap->globals[i], fact_of_types(TP_TYPE_ANY));
}

static void expose_held(const Heap *heap, Fact held, Indices *pending) {
    if (held.group == NO_GROUP || group_of(heap, held.group)->exposed)
        return;
    group_of(heap, held.group)->exposed = true;
    PUSH(*pending, held.group);
}

void heap_finish(Heap *heap) {
    Indices pending = {0};
    for (uint32_t group = FIRST_GROUP; group < heap->flow->group_count; group++) {
        heap_note_identity(heap, group_of(heap, group)->keys);
        if (group_of(heap, group)->exposed)
            PUSH(pending, group);
    }
    while (pending.count) {
        const Group *group = group_of(heap, POP(pending));
        expose_held(heap, group->items, &pending);
        expose_held(heap, group->keys, &pending);
        FOR_EACH (field, group->fields)
            expose_held(heap, field->fact, &pending);
    }
    VECTOR_FREE(pending);
}

TpSpace group_space(const Heap *heap, uint32_t group) {
    Fact items = group_of(heap, group)->items;
    if (group_of(heap, group)->exposed || group_of(heap, group)->is_plain)
        return TP_SPACE_LIST;
    if (items.types == TP_TYPE_BOOLEAN)
        return TP_SPACE_BOOLEAN_LIST;
    for (TpSpace space = TP_SPACE_MACHINE_LIST; space <= TP_SPACE_FLOAT_LIST; space++)
        if (items.types == tp_machine_item_type(space))
            return space;
    if (!is_integer(items))
        return TP_SPACE_LIST;
    if (lies_within(items, INT8_MIN, INT8_MAX))
        return TP_SPACE_INT8_LIST;
    return lies_within(items, INT32_MIN, INT32_MAX) ? TP_SPACE_INT32_LIST : TP_SPACE_INT64_LIST;
}

// A literal key is looked up in a map whose group nothing stores it in.
#include "codegen/warnings/checker.h"

#include "codegen/facts/fields.h"
#include "frontend/source/suggestions.h"

static bool looks_up_key(const Step *step) {
    return is_operation(step, OP_GET) || is_operation(step, OP_GETOR) || is_operation(step, OP_HAS);
}

// Once a group's fields are mixed, all that is known is which keys may be among them.
static bool may_hold(const Heap *heap, const Group *group, uint32_t key) {
    if (!group->is_mixed)
        return find_field(group, key) != NONE;
    return (group->keys.types & TP_TYPE_STRING) &&
           (group->keys.keys & (heap->symbols->of_key[key] | OTHER_KEYS));
}

static const char *nearest_key(const Heap *heap, const Group *group, const Constant *key) {
    const Constant *constants = heap->flow->program->constants.items;
    Speller speller = speller_start(key->bytes, key->length);
    for (uint32_t i = 0; i < group->fields.count; i++)
        if (constants[group->fields.items[i].key].length)
            speller_consider(&speller, constants[group->fields.items[i].key].bytes);
    FOR_EACH_BIT (bit, &group->keys.keys, 1)
        if (bit < heap->symbols->keys.count && constants[heap->symbols->keys.items[bit]].length)
            speller_consider(&speller, constants[heap->symbols->keys.items[bit]].bytes);
    return speller.best;
}

// False if the step may find its key, or has none that is known.
static bool is_in_vain(const Walk *walk, const Step *step, Lookup *lookup) {
    const Heap *heap = &walk->inference->heap;
    Fact map = *operand_fact(walk, step, 0);
    uint32_t key = only_key(walk, step, 1);
    if (key == NONE || (map.types & CONTAINER_TYPES) != TP_TYPE_MAP ||
        may_hold(heap, group_of(heap, map.group), key))
        return false;
    *lookup = (Lookup){step->origin.position, key, map.group};
    return true;
}

static void find_in_node(Checker *checker, uint32_t node, Table *may_succeed) {
    Walk walk = walk_begin(&checker->analysis.general, node);
    for (uint32_t i = 0; i < walk.node->steps.count; i++) {
        const Step *step = &walk.node->steps.items[i];
        Lookup lookup;
        if (looks_up_key(step) && is_in_vain(&walk, step, &lookup))
            PUSH(checker->vain_lookups, lookup);
        else if (looks_up_key(step))
            table_put(may_succeed, step->origin.position, 0);
        if (!walk_step(&walk, i))
            break;
    }
    walk_end(&walk);
}

void find_vain_lookups(Checker *checker) {
    Table may_succeed = {0}; // in some copy of their block
    for (uint32_t i = 0; i < checker->analysis.flow.nodes.count; i++)
        if (is_reached(&checker->analysis.general, i))
            find_in_node(checker, i, &may_succeed);
    uint32_t kept = 0;
    FOR_EACH (lookup, checker->vain_lookups)
        if (table_get(&may_succeed, lookup->position) == NONE)
            checker->vain_lookups.items[kept++] = *lookup;
    checker->vain_lookups.count = kept;
    table_free(&may_succeed);
}

static void note_nearest_key(const Checker *checker, const Lookup *lookup) {
    const Heap *heap = &checker->analysis.general.heap;
    const char *nearest = nearest_key(heap, group_of(heap, lookup->group),
                                      &checker->program->constants.items[lookup->key]);
    if (nearest)
        diagnostics_note(checker->diagnostics, "did you mean \"%s\"?", nearest);
}

#define KEY_TEXT(key) (int)(key)->length, (key)->length ? (key)->bytes : ""

bool note_vain_lookup(const Checker *checker, Position position) {
    const Sources *sources = &checker->program->sources;
    FOR_EACH (lookup, checker->vain_lookups) {
        if (lookup->position != position)
            continue;
        Location at = sources_locate(sources, position);
        diagnostics_note(checker->diagnostics,
                         "nothing stores the key \"%.*s\" in the map that is read at %s:%u:%u",
                         KEY_TEXT(&checker->program->constants.items[lookup->key]),
                         sources->files.items[at.file].path, at.line, at.column);
        note_nearest_key(checker, lookup);
        return true;
    }
    return false;
}

void warn_of_unknown_keys(Checker *checker) {
    FOR_EACH (lookup, checker->vain_lookups) {
        if (!is_first_warning(checker, TP_CODE_UNKNOWN_KEY, lookup->position))
            continue;
        diagnostics_warn(checker->diagnostics, TP_CODE_UNKNOWN_KEY, lookup->position,
                         "nothing stores the key \"%.*s\" in this map",
                         KEY_TEXT(&checker->program->constants.items[lookup->key]));
        note_nearest_key(checker, lookup);
    }
}

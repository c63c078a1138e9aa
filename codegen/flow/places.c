#include "codegen/flow/places.h"

#include "support/table.h"

// Direct calls can be inlined and have effects of their own, but each caller needs all of them.
enum {
    MAX_CALLS_APART = 96
};

// Its index among the dispatchers. It is added if it is new.
static uint32_t find_dispatcher(Places *places, const Symbols *symbols, Table *known,
                                SymbolSet set) {
    uint32_t index = table_get(known, set);
    if (index < places->dispatchers.count)
        return index;
    Indices labels = {0};
    FOR_EACH (label, symbols->labels)
        if (symbols->of_label[*label] & set)
            PUSH(labels, *label);
    index = PUSH(places->dispatchers, (Dispatcher){labels, 0});
    table_put(known, set, index);
    places->count++;
    return index;
}

Places places_new(const Program *program, const Symbols *symbols, const Outcomes *outcomes) {
    Places places = {.program = program,
                     .outcomes = outcomes,
                     .count = program->blocks.count,
                     .target_of = NEW_ARRAY(uint32_t, program->blocks.count)};
    Table dispatcher_of = {0};
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Exit *exit = &program->blocks.items[i].exit;
        if (is_computed(exit)) {
            uint32_t index = find_dispatcher(&places, symbols, &dispatcher_of, outcomes[i].labels);
            places.target_of[i] = program->blocks.count + index;
            places.dispatchers.items[index].callers += exit->kind == EXIT_CALL;
        } else if (has_target(exit)) {
            places.target_of[i] = program->labels.items[exit->label].block;
        }
    }
    table_free(&dispatcher_of);
    return places;
}

void places_free(Places *places) {
    FOR_EACH (dispatcher, places->dispatchers)
        VECTOR_FREE(dispatcher->labels);
    VECTOR_FREE(places->dispatchers);
    free(places->target_of);
}

const Indices *dispatcher_labels(const Places *places, uint32_t place) {
    uint32_t blocks = places->program->blocks.count;
    return place < blocks ? NULL : &places->dispatchers.items[place - blocks].labels;
}

const Indices *labels_called_apart(const Places *places, uint32_t block) {
    const Exit *exit = &places->program->blocks.items[block].exit;
    if (exit->kind != EXIT_CALL || !is_computed(exit))
        return NULL;
    const Dispatcher *dispatcher =
        &places->dispatchers.items[places->target_of[block] - places->program->blocks.count];
    bool is_small = dispatcher->labels.count == 1 ||
                    (uint64_t)dispatcher->labels.count * dispatcher->callers <= MAX_CALLS_APART;
    return is_small ? &dispatcher->labels : NULL;
}

static void add_blocks_of(const Places *places, const Indices *labels, Indices *found) {
    FOR_EACH (label, *labels)
        PUSH(*found, places->program->labels.items[*label].block);
}

static bool may_take(const Places *places, uint32_t block, ExitKind kind) {
    const Exit *exit = &places->program->blocks.items[block].exit;
    return exit->kind == kind && (!exit->conditional || places->outcomes[block].may_take);
}

void find_next_places(const Places *places, uint32_t place, Indices *found) {
    found->count = 0;
    if (dispatcher_labels(places, place)) {
        add_blocks_of(places, dispatcher_labels(places, place), found);
        return;
    }
    const Exit *exit = &places->program->blocks.items[place].exit;
    if (may_take(places, place, EXIT_JUMP))
        PUSH(*found, places->target_of[place]);
    if (exit->kind == EXIT_FALL || may_take(places, place, EXIT_CALL) ||
        (exit->conditional && places->outcomes[place].may_skip))
        PUSH(*found, exit->next);
}

void find_callees(const Places *places, uint32_t place, Indices *found) {
    found->count = 0;
    if (dispatcher_labels(places, place) || !may_take(places, place, EXIT_CALL))
        return;
    if (labels_called_apart(places, place))
        add_blocks_of(places, labels_called_apart(places, place), found);
    else
        PUSH(*found, places->target_of[place]);
}

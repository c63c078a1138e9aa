#include "codegen/flow/places.h"

#include "support/table.h"

static uint32_t add_dispatcher(Places *places, const Symbols *symbols, SymbolSet set) {
    Indices labels = {0};
    FOR_EACH (label, symbols->labels)
        if (symbols->of_label[*label] & set)
            PUSH(labels, *label);
    PUSH(places->dispatchers, labels);
    return places->count++;
}

Places places_new(const Program *program, const Symbols *symbols, const SymbolSet *targets) {
    Places places = {.program = program,
                     .count = program->blocks.count,
                     .target_of = NEW_ARRAY(uint32_t, program->blocks.count)};
    Table dispatcher_of = {0};
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Exit *exit = &program->blocks.items[i].exit;
        if (is_computed(exit)) {
            if (table_get(&dispatcher_of, targets[i]) == NONE)
                table_put(&dispatcher_of, targets[i], add_dispatcher(&places, symbols, targets[i]));
            places.target_of[i] = table_get(&dispatcher_of, targets[i]);
        } else if (has_target(exit)) {
            places.target_of[i] = program->labels.items[exit->label].block;
        }
    }
    table_free(&dispatcher_of);
    return places;
}

void places_free(Places *places) {
    FOR_EACH (labels, places->dispatchers)
        VECTOR_FREE(*labels);
    VECTOR_FREE(places->dispatchers);
    free(places->target_of);
}

const Indices *dispatcher_labels(const Places *places, uint32_t place) {
    uint32_t blocks = places->program->blocks.count;
    return place < blocks ? NULL : &places->dispatchers.items[place - blocks];
}

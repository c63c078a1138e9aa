#include "codegen/flow/subroutines.h"

// A copy of its body for each subroutine may multiply the program by this much, and add this much.
enum {
    SHARING_GROWTH = 8,
    SHARING_ALLOWANCE = 20000,
};

static uint32_t size_of(const Places *places, uint32_t place) {
    const Indices *labels = dispatcher_labels(places, place);
    return 1 + (labels ? labels->count : places->program->blocks.items[place].count);
}

static void note_call(Subroutines *subroutines, uint32_t entry, uint32_t callee) {
    PUSH(subroutines->calls.successors[entry], callee);
    if (subroutines->call_count[callee]++ == 0)
        PUSH(subroutines->entries, callee);
}

// `visitor` is by place: 1 + the latest entry whose body holds it.
static void add_to_body(Subroutines *subroutines, uint32_t *visitor, uint32_t entry,
                        uint32_t place) {
    if (visitor[place] == entry + 1)
        return;
    subroutines->program_size += visitor[place] ? 0 : size_of(subroutines->places, place);
    subroutines->size[entry] += size_of(subroutines->places, place);
    visitor[place] = entry + 1;
    PUSH(subroutines->bodies.successors[entry], place);
}

static void survey_body(Subroutines *subroutines, uint32_t *visitor, uint32_t entry) {
    const Indices *body = &subroutines->bodies.successors[entry];
    Indices found = {0};
    add_to_body(subroutines, visitor, entry, entry);
    for (uint32_t i = 0; i < body->count; i++) {
        find_callees(subroutines->places, body->items[i], &found);
        subroutines->calls_back[entry] |= found.count > 1;
        FOR_EACH (callee, found)
            note_call(subroutines, entry, *callee);
        find_next_places(subroutines->places, body->items[i], &found);
        FOR_EACH (next, found)
            add_to_body(subroutines, visitor, entry, *next);
    }
    VECTOR_FREE(found);
}

Subroutines find_subroutines(const Places *places) {
    const Program *program = places->program;
    Subroutines subroutines = {.places = places,
                               .bodies = digraph_new(places->count),
                               .calls = digraph_new(places->count),
                               .size = NEW_ARRAY(uint64_t, places->count),
                               .calls_back = NEW_ARRAY(bool, places->count),
                               .call_count = NEW_ARRAY(uint32_t, places->count)};
    subroutines.call_count[program->entry] = 1;
    PUSH(subroutines.entries, program->entry);
    uint64_t size = (uint64_t)program->instructions.count + program->blocks.count;
    uint64_t total = 0;
    uint32_t *visitor = NEW_ARRAY(uint32_t, places->count);
    for (uint32_t i = 0; i < subroutines.entries.count && !subroutines.flat; i++) {
        survey_body(&subroutines, visitor, subroutines.entries.items[i]);
        total += subroutines.size[subroutines.entries.items[i]];
        subroutines.flat = total > size * SHARING_GROWTH + SHARING_ALLOWANCE;
    }
    free(visitor);
    return subroutines;
}

void subroutines_free(Subroutines *subroutines) {
    VECTOR_FREE(subroutines->entries);
    digraph_free(&subroutines->bodies);
    digraph_free(&subroutines->calls);
    free(subroutines->size);
    free(subroutines->call_count);
    free(subroutines->calls_back);
}

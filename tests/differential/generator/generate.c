// A whole program: its features, its routines, and a main part that ends by printing its state.
#include "tests/differential/generator/generate.h"

#include "tests/differential/generator/generator.h"

#include <inttypes.h>

enum {
    MAIN_WEIGHT_LIMIT = 600,
    // One seed in this many is large enough to be cut into regions.
    LARGE_PROGRAM_PERIOD = 200,
};

static Features choose_features(Generator *g) {
    static const struct {
        Features feature;
        uint32_t percent, numeric_percent; // in a mixed program, and in a purely numeric one
    } odds[] = {
        {WITH_FRACTIONS, 40, 35}, {WITH_EDGES, 40, 55},          {WITH_BITS, 15, 25},
        {WITH_LIBRARY, 35, 10},   {WITH_STRINGS, 45, 0},         {WITH_LISTS, 55, 55},
        {WITH_MAPS, 15, 0},       {WITH_DYNAMIC, 50, 0},         {WITH_REFERENCES, 30, 10},
        {WITH_LABELS, 35, 15},    {WITH_ROUTINES, 65, 60},       {WITH_RECURSION, 40, 55},
        {WITH_PILES, 30, 15},     {WITH_TANGLES, 20, 15},        {WITH_FOREIGN, 15, 0},
        {WITH_FAULTS, 40, 25},    {WITH_ABANDONED_CALLS, 10, 5}, {WITH_PROBES, 25, 55},
    };
    bool numeric = chance(g, 50);
    Features features = 0;
    for (size_t i = 0; i < COUNT_OF(odds); i++)
        if (chance(g, numeric ? odds[i].numeric_percent : odds[i].percent))
            features |= odds[i].feature;
    if (chance(g, 45))
        features = (features & ~(Features)WITH_PROBES) | WITH_SCENES;
    if (chance(g, 60))
        features |= WITH_TWISTS;
    if (!(features & WITH_ABANDONED_CALLS) && chance(g, 10))
        features |= WITH_STRAY_RETURNS;
    return features;
}

static void write_main_loop_body(Generator *g, void *unused) {
    (void)unused;
    uint32_t start = g->words;
    do
        write_statement(g);
    while (g->words < g->word_limit && g->words < start + 300);
}

static void write_main(Generator *g) {
    g->stack = (Stack){.complete = true};
    g->indent = 0;
    g->weight = 1;
    g->weight_limit = MAIN_WEIGHT_LIMIT;
    g->nesting = 3;
    g->depth = 1;
    // First, while the compiler's guesses still hold.
    if (has(g, WITH_PROBES))
        write_sweep(g, NULL);
    if (has(g, WITH_SCENES))
        write_scene(g, NULL);
    end_line(g);
    for (uint32_t i = g->routines.count; i--;) {
        if (!g->routines.items[i].called)
            write_call(g, i);
        end_line(g);
    }
    do {
        if (chance(g, 80))
            write_loop(g, &(Subject){.body = write_main_loop_body});
        else
            write_statement(g);
        end_line(g);
    } while (g->words < g->word_limit);
}

// Some globals go unprinted, so that they are dead before the end.
static void write_finish(Generator *g) {
    SAY(g, "@l0: @l%u: $[", g->finish_label);
    end_line(g);
    FOR_EACH (variable, g->variables)
        if (chance(g, 85))
            write_dump(g, *variable);
    if (has(g, WITH_PILES))
        SAY(g, "@1: depth 0 eq @2 jumpif typeof println @1 jump @2:");
    end_line(g);
}

static void write_setup(Generator *g) {
    if (has(g, WITH_LIBRARY))
        SAY(g, "1 seed");
    FOR_EACH (name, g->triggers)
        SAY(g, "0 &v%u write", *name);
    end_line(g);
    FOR_EACH (variable, g->variables) {
        bool may_stay_null = variable->type->kind == KIND_ANY;
        if (!may_stay_null || chance(g, 60))
            expand(g, &(Subject){.type = variable->type, .variable = variable->name},
                   "$t $V write");
        end_line(g);
    }
}

static void free_generator(Generator *g) {
    FOR_EACH (type, g->types)
        free(*type);
    VECTOR_FREE(g->types);
    VECTOR_FREE(g->variables);
    VECTOR_FREE(g->routines);
    VECTOR_FREE(g->triggers);
}

void generate_program(uint64_t seed, Text *source) {
    static const uint32_t opaque_percents[] = {0, 15, 30, 70};
    Generator generator = {.seed = seed, .random = seed << 32, .next_name = 2, .finish_label = 1};
    Generator *g = &generator;
    g->features = choose_features(g);
    g->opaque_percent = ONE_OF(g, opaque_percents);
    bool is_large = seed % LARGE_PROGRAM_PERIOD == LARGE_PROGRAM_PERIOD - 1;
    uint32_t size = is_large ? between(g, 1500, 4000) : between(g, 25, 130);
    if (has(g, WITH_PROBES))
        size /= 2;
    if (has(g, WITH_SCENES) && !is_large)
        size /= 3;
    g->word_limit = size;
    declare_variables(g);

    // The parts are written in the order in which they need to know of each other.
    Text routines = {0};
    Text body = {0};
    g->text = &routines;
    g->word_limit = size / 2;
    if (has(g, WITH_ROUTINES))
        write_routines(g);
    g->text = &body;
    g->word_limit = g->words + (routines.length ? size / 3 : size);
    write_main(g);
    write_finish(g);

    g->text = source;
    text_print(source, SEED_HEADING "%" PRIu64 ". /\n", seed);
    write_setup(g);
    if (!routines.length)
        text_print(source, "%s", body.bytes);
    else if (chance(g, 50))
        text_print(source, "%s@end jump\n%s", body.bytes, routines.bytes);
    else
        text_print(source, "@main jump\n%s@main:\n%s", routines.bytes, body.bytes);
    text_free(&routines);
    text_free(&body);
    free_generator(g);
}

#include "codegen/flow/islands.h"

#include "support/digraph.h"

static bool is_hot(const Flow *flow, const Node *node) {
    return main_is_called(flow) || node->procedure != MAIN_PROCEDURE || node->loop_depth ||
           node->is_first_round || node->call != NONE;
}

bool stays_on_island(const Islands *islands, uint32_t from, uint32_t to) {
    const Node *source = &islands->flow->nodes.items[from];
    const Node *target = &islands->flow->nodes.items[to];
    if (main_is_called(islands->flow) || source->procedure != MAIN_PROCEDURE ||
        target->procedure != MAIN_PROCEDURE)
        return true;
    if (islands->nest_of[from] != NONE)
        return islands->nest_of[from] == islands->nest_of[to];
    return source->is_first_round && (target->is_first_round || target->loop_depth);
}

// A header comes before the nodes of its loop.
static uint32_t *find_nests(const Flow *flow) {
    uint32_t *nests = NEW_ARRAY(uint32_t, flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        const Node *node = &flow->nodes.items[i];
        uint32_t around = node->loop == i ? node->outer_loop : node->loop;
        nests[i] = around == NONE ? node->loop : nests[around];
    }
    return nests;
}

// Loops that call the same subroutine are one island, since its facts come from all of them.
static uint32_t *connect(Islands *islands) {
    const Flow *flow = islands->flow;
    uint32_t *sets = singleton_sets(flow->nodes.count);
    islands->is_entry[0] = is_hot(flow, &flow->nodes.items[0]);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        FOR_EACH (edge, flow->nodes.items[i].edges) {
            if (is_hot(flow, &flow->nodes.items[i]) && stays_on_island(islands, i, edge->target))
                sets[find_root(sets, edge->target)] = find_root(sets, i);
            else
                islands->is_entry[edge->target] = is_hot(flow, &flow->nodes.items[edge->target]);
        }
    return sets;
}

static void number_islands(Islands *islands, uint32_t *sets) {
    const Flow *flow = islands->flow;
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        uint32_t *number = &islands->island_of[find_root(sets, i)];
        if (*number == NONE && is_hot(flow, &flow->nodes.items[i]))
            *number = islands->count++;
        islands->island_of[i] = *number;
    }
}

Islands find_islands(const Flow *flow) {
    Islands islands = {.flow = flow,
                       .island_of = ranks_in(&(Indices){0}, flow->nodes.count),
                       .nest_of = find_nests(flow),
                       .is_entry = NEW_ARRAY(bool, flow->nodes.count)};
    uint32_t *sets = connect(&islands);
    number_islands(&islands, sets);
    free(sets);
    islands.variables = matrix_new(islands.count, flow->live.words);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        FOR_EACH (binding, flow->nodes.items[i].bindings)
            if (islands.island_of[i] != NONE)
                bitset_add(matrix_row(islands.variables, islands.island_of[i]), binding->variable);
    return islands;
}

void islands_free(Islands *islands) {
    free(islands->island_of);
    free(islands->nest_of);
    free(islands->is_entry);
    free(islands->variables.bits);
}

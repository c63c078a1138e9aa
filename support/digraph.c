#include "support/digraph.h"

#include <stdbool.h>

Digraph digraph_new(uint32_t count) {
    return (Digraph){NEW_ARRAY(Indices, count), count};
}

void digraph_free(Digraph *graph) {
    for (uint32_t i = 0; i < graph->count; i++)
        VECTOR_FREE(graph->successors[i]);
    free(graph->successors);
}

Indices digraph_postorder(const Digraph *graph, uint32_t root) {
    Indices order = {0};
    Indices path = {0};
    bool *seen = NEW_ARRAY(bool, graph->count);
    uint32_t *followed = NEW_ARRAY(uint32_t, graph->count);
    seen[root] = true;
    PUSH(path, root);
    while (path.count) {
        uint32_t vertex = LAST(path);
        const Indices *successors = &graph->successors[vertex];
        if (followed[vertex] == successors->count) {
            PUSH(order, POP(path));
            continue;
        }
        uint32_t next = successors->items[followed[vertex]++];
        if (!seen[next])
            PUSH(path, next);
        seen[next] = true;
    }
    VECTOR_FREE(path);
    free(seen);
    free(followed);
    return order;
}

uint32_t *ranks_in(const Indices *order, uint32_t count) {
    uint32_t *ranks = NEW_ARRAY(uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        ranks[i] = NONE;
    for (uint32_t i = 0; i < order->count; i++)
        ranks[order->items[i]] = i;
    return ranks;
}

uint32_t *singleton_sets(uint32_t count) {
    uint32_t *parents = NEW_ARRAY(uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

uint32_t find_root(uint32_t *parents, uint32_t element) {
    while (parents[element] != element) {
        parents[element] = parents[parents[element]];
        element = parents[element];
    }
    return element;
}

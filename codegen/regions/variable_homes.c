// Finds where in a region each variable must be in a register. A region then loads only what it
// will use, and stores only what it has changed.
#include "codegen/regions/regions.h"

static uint64_t bound_in_word(const Node *node, uint32_t word, bool written) {
    uint64_t bits = 0;
    FOR_EACH (binding, node->bindings)
        if (binding->variable / 64 == word && (written ? binding->written : binding->read))
            bits |= (uint64_t)1 << binding->variable % 64;
    return bits;
}

static bool spread_dirty(Version *version, uint32_t index, uint32_t word) {
    const Flow *flow = version->inference->flow;
    uint64_t dirty = matrix_row(version->dirty, index)[word] |
                     bound_in_word(&flow->nodes.items[index], word, true);
    bool changed = false;
    FOR_EACH (next, version->successors[index])
        if (version->region_of[*next] == version->region_of[index])
            changed |= word_include(&matrix_row(version->dirty, *next)[word],
                                    dirty & carried_variables(flow, index, *next)[word]);
    return changed;
}

// A dirty variable is held because memory cannot supply it, and because a way out must store it.
static bool spread_held(Version *version, uint32_t index, uint32_t word) {
    const Flow *flow = version->inference->flow;
    const Node *node = &flow->nodes.items[index];
    uint64_t held = 0;
    FOR_EACH (next, version->successors[index])
        if (version->region_of[*next] == version->region_of[index])
            held |= matrix_row(version->held, *next)[word] &
                    carried_variables(flow, index, *next)[word];
    held &= ~bound_in_word(node, word, true);
    held |= bound_in_word(node, word, false) | matrix_row(version->dirty, index)[word];
    return word_include(&matrix_row(version->held, index)[word], held);
}

void place_variables(Version *version, const Indices *nodes) {
    for (uint32_t word = 0; word < version->dirty.words; word++) {
        for (bool changed = true; changed;) {
            changed = false;
            FOR_EACH (node, *nodes)
                changed |= spread_dirty(version, *node, word);
        }
        for (bool changed = true; changed;) {
            changed = false;
            for (uint32_t i = nodes->count; i-- > 0;)
                changed |= spread_held(version, nodes->items[i], word);
        }
    }
}

Bitset dirty_after(const Version *version, uint32_t node) {
    Bitset dirty = NEW_ARRAY(uint64_t, version->dirty.words);
    bitset_include(dirty, matrix_row(version->dirty, node), version->dirty.words);
    FOR_EACH (binding, version->inference->flow->nodes.items[node].bindings)
        if (binding->written)
            bitset_add(dirty, binding->variable);
    return dirty;
}

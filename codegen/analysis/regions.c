#include "codegen/analysis/regions.h"

#include "support/digraph.h"

// In steps. A cut through a loop costs more than LLVM's time does, so loops get more room.
enum {
    MAX_REGION = 1500,
    MAX_HOT_REGION = 6000,
    MAX_LEFTOVER = 100,
    MAX_LOOP = 500
};

enum {
    MAX_CALL_HEAT = 8,
    MAX_COLD_RUNS = 1000,
    MAX_LOOP_DEPTH = 24,
    MAX_SWITCH = 600
};

typedef struct {
    uint32_t from, to;
    uint32_t heat;
} Link;

typedef VECTOR(Link) Links;

static void find_successors(Version *version, uint32_t index) {
    Walk walk = walk_begin(version->inference, index);
    const Node *node = walk.node;
    Fact *facts = NEW_ARRAY(Fact, node->steps.count);
    bool completes = walk_steps(&walk) == NONE;
    for (uint32_t i = 0; completes && i < node->edges.count; i++)
        if (walk_edge(&walk, i, facts) &&
            is_reached(version->inference, node->edges.items[i].target))
            PUSH(version->successors[index], node->edges.items[i].target);
    free(facts);
    walk_end(&walk);
}

static bool *find_included(Version *version, const bool *starts) {
    const Flow *flow = version->inference->flow;
    bool *included = NEW_ARRAY(bool, flow->nodes.count);
    Indices pending = {0};
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        if (starts[i] && is_reached(version->inference, i))
            PUSH(pending, i);
    while (pending.count) {
        uint32_t index = POP(pending);
        if (included[index])
            continue;
        included[index] = true;
        find_successors(version, index);
        FOR_EACH (next, version->successors[index])
            PUSH(pending, *next);
    }
    VECTOR_FREE(pending);
    return included;
}

// By procedure: how many loops and recursions surround its calls. Calls that multiply without a
// loop, through layers of subroutines, count as one.
static uint32_t *find_call_heat(const Flow *flow) {
    uint32_t *heat = NEW_ARRAY(uint32_t, flow->procedures.count);
    double *runs = NEW_ARRAY(double, flow->procedures.count);
    runs[MAIN_PROCEDURE] = 1;
    for (uint32_t i = flow->callees_first.count; i-- > 0;) {
        uint32_t index = flow->callees_first.items[i];
        const Procedure *procedure = &flow->procedures.items[index];
        uint32_t hottest = 0;
        FOR_EACH (call, procedure->calls) {
            const Node *site = &flow->nodes.items[flow->calls.items[*call].node];
            uint32_t around = heat[site->procedure] + site->loop_depth;
            hottest = around > hottest ? around : hottest;
            runs[index] += runs[site->procedure];
        }
        hottest += procedure->recursive || (hottest == 0 && runs[index] > MAX_COLD_RUNS);
        heat[index] = hottest < MAX_CALL_HEAT ? hottest : MAX_CALL_HEAT;
    }
    free(runs);
    return heat;
}

static int hottest_first(const void *left, const void *right) {
    const Link *a = left;
    const Link *b = right;
    if (a->heat != b->heat)
        return a->heat > b->heat ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static Links sorted_links(const Version *version, const uint32_t *call_heat) {
    const Flow *flow = version->inference->flow;
    Links links = {0};
    for (uint32_t from = 0; from < flow->nodes.count; from++)
        FOR_EACH (to, version->successors[from]) {
            const Node *source = &flow->nodes.items[from];
            const Node *target = &flow->nodes.items[*to];
            bool crosses = source->kind == NODE_CALL || source->kind == NODE_RETURN;
            const Node *outer = source->kind == NODE_RETURN ? target : source;
            if (!crosses && target->loop_depth < source->loop_depth)
                outer = target;
            uint32_t depth = call_heat[outer->procedure] + outer->loop_depth;
            PUSH(links, (Link){from, *to, 2 * depth + !crosses});
        }
    if (links.count)
        qsort(links.items, links.count, sizeof *links.items, hottest_first);
    return links;
}

// Joins nodes along the hottest edges first, for as long as the clusters stay small enough.
static uint32_t *cluster(const Version *version, const uint32_t *call_heat, uint64_t *sizes) {
    const Flow *flow = version->inference->flow;
    uint32_t *sets = singleton_sets(flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        sizes[i] = flow->nodes.items[i].steps.count + 1;
    Links links = sorted_links(version, call_heat);
    FOR_EACH (link, links) {
        uint32_t a = find_root(sets, link->from);
        uint32_t b = find_root(sets, link->to);
        if (a == b || sizes[a] + sizes[b] > (link->heat > 1 ? MAX_HOT_REGION : MAX_REGION))
            continue;
        sets[b] = a;
        sizes[a] += sizes[b];
    }
    VECTOR_FREE(links);
    return sets;
}

// What is left around a busy node, such as the targets of a large switch, would otherwise become a
// function each.
static void gather_leftovers(const Flow *flow, const bool *included, uint32_t *sets,
                             uint64_t *sizes) {
    uint32_t gathering = NONE;
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        if (!included[i] || sets[i] != i || sizes[i] > MAX_LEFTOVER)
            continue;
        if (gathering == NONE || sizes[gathering] + sizes[i] > MAX_REGION) {
            gathering = i;
        } else {
            sets[i] = gathering;
            sizes[gathering] += sizes[i];
        }
    }
}

static Effort effort_for(const Version *version, const Region *region, const uint32_t *call_heat,
                         const uint64_t *loop_sizes) {
    const Flow *flow = version->inference->flow;
    bool is_hot = version->regions.count == 1;
    bool is_tangled = flow->procedures.items[MAIN_PROCEDURE].calls.count > 0;
    bool has_long_loop = false;
    FOR_EACH (index, region->nodes) {
        const Node *node = &flow->nodes.items[*index];
        is_hot |= node->loop_depth || call_heat[node->procedure];
        is_tangled |= node->loop_depth > MAX_LOOP_DEPTH || node->edges.count > MAX_SWITCH;
        has_long_loop |= node->loop != NONE && loop_sizes[node->loop] > MAX_LOOP;
    }
    if (!is_hot)
        return EFFORT_NONE;
    return is_tangled ? EFFORT_SIMPLIFY : has_long_loop ? EFFORT_HOIST : EFFORT_FULL;
}

static void assign_efforts(Version *version, const uint32_t *call_heat) {
    const Flow *flow = version->inference->flow;
    uint64_t *loop_sizes = NEW_ARRAY(uint64_t, flow->nodes.count);
    FOR_EACH (node, flow->nodes)
        if (node->loop != NONE)
            loop_sizes[node->loop] += node->steps.count;
    FOR_EACH (region, version->regions)
        region->effort = effort_for(version, region, call_heat, loop_sizes);
    free(loop_sizes);
}

static void form_regions(Version *version, const bool *included, const uint32_t *call_heat) {
    const Flow *flow = version->inference->flow;
    uint64_t *sizes = NEW_ARRAY(uint64_t, flow->nodes.count);
    uint32_t *sets = cluster(version, call_heat, sizes);
    gather_leftovers(flow, included, sets, sizes);
    Digraph members = digraph_new(flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        if (included[i])
            PUSH(members.successors[find_root(sets, i)], i);
    for (uint32_t root = 0; root < flow->nodes.count; root++) {
        Region region = {.nodes = members.successors[root], .size = sizes[root]};
        FOR_EACH (node, region.nodes)
            version->region_of[*node] = version->regions.count;
        if (region.nodes.count)
            PUSH(version->regions, region);
    }
    free(members.successors);
    free(sets);
    free(sizes);
}

static void add_entry(Version *version, uint32_t node) {
    if (version->region_of[node] != NONE && version->entry_number[node] == NONE)
        version->entry_number[node] =
            PUSH(version->regions.items[version->region_of[node]].entries, node);
}

static void find_entries(Version *version, const bool *starts) {
    for (uint32_t i = 0; i < version->inference->flow->nodes.count; i++) {
        if (starts[i])
            add_entry(version, i);
        FOR_EACH (next, version->successors[i])
            if (version->region_of[*next] != version->region_of[i])
                add_entry(version, *next);
    }
}

static uint64_t bound_in_word(const Node *node, uint32_t word, bool written) {
    uint64_t bits = 0;
    FOR_EACH (binding, node->bindings)
        if (binding->variable / 64 == word && (written ? binding->written : binding->read))
            bits |= (uint64_t)1 << binding->variable % 64;
    return bits;
}

static uint64_t carried_in_word(const Flow *flow, uint32_t from, uint32_t to, uint32_t word) {
    const Node *node = &flow->nodes.items[from];
    return node->kind == NODE_CALL ? matrix_row(flow->passed, node->call)[word]
                                   : matrix_row(flow->live, to)[word];
}

static bool spread_dirty(Version *version, uint32_t index, uint32_t word) {
    const Flow *flow = version->inference->flow;
    uint64_t dirty = matrix_row(version->dirty, index)[word] |
                     bound_in_word(&flow->nodes.items[index], word, true);
    bool changed = false;
    FOR_EACH (next, version->successors[index])
        if (version->region_of[*next] == version->region_of[index])
            changed |= word_include(&matrix_row(version->dirty, *next)[word],
                                    dirty & carried_in_word(flow, index, *next, word));
    return changed;
}

// A dirty variable is held because memory cannot supply it, and because a way out must store it.
static bool spread_held(Version *version, uint32_t index, uint32_t word) {
    const Flow *flow = version->inference->flow;
    const Node *node = &flow->nodes.items[index];
    uint64_t held = 0;
    FOR_EACH (next, version->successors[index])
        if (version->region_of[*next] == version->region_of[index])
            held |=
                matrix_row(version->held, *next)[word] & carried_in_word(flow, index, *next, word);
    held &= ~bound_in_word(node, word, true);
    held |= bound_in_word(node, word, false) | matrix_row(version->dirty, index)[word];
    return word_include(&matrix_row(version->held, index)[word], held);
}

static void place_variables(Version *version, const Indices *nodes) {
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

Version version_new(Inference *inference, const bool *starts) {
    const Flow *flow = inference->flow;
    uint32_t count = flow->nodes.count;
    Version version = {.inference = inference,
                       .region_of = ranks_in(&(Indices){0}, count),
                       .entry_number = ranks_in(&(Indices){0}, count),
                       .successors = NEW_ARRAY(Indices, count),
                       .dirty = matrix_new(count, flow->live.words),
                       .held = matrix_new(count, flow->live.words)};
    bool *included = find_included(&version, starts);
    uint32_t *call_heat = find_call_heat(flow);
    form_regions(&version, included, call_heat);
    assign_efforts(&version, call_heat);
    free(call_heat);
    free(included);
    find_entries(&version, starts);
    FOR_EACH (region, version.regions)
        place_variables(&version, &region->nodes);
    return version;
}

void version_free(Version *version) {
    if (!version->inference)
        return;
    FOR_EACH (region, version->regions) {
        VECTOR_FREE(region->nodes);
        VECTOR_FREE(region->entries);
    }
    VECTOR_FREE(version->regions);
    digraph_free(&(Digraph){version->successors, version->inference->flow->nodes.count});
    free(version->region_of);
    free(version->entry_number);
    free(version->dirty.bits);
    free(version->held.bits);
}

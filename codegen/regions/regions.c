#include "codegen/regions/regions.h"

#include "support/digraph.h"

// In steps.
enum {
    MAX_LEFTOVER = 100
};

typedef struct {
    uint32_t from, to;
    uint32_t heat;
} Link;

typedef VECTOR(Link) Links;

static void find_successors(Version *version, uint32_t index) {
    const Node *node = &version->inference->flow->nodes.items[index];
    EdgeFate *fates = find_edge_fates(version->inference, index);
    for (uint32_t i = 0; i < node->edges.count; i++) {
        if (fates[i] == EDGE_STAYS)
            PUSH(version->successors[index], node->edges.items[i].target);
        version->leaves_at[node->edges.items[i].target] |= fates[i] == EDGE_LEAVES;
    }
    version->leaves_at[index] |= version->inference->guarded[index];
    free(fates);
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

// The arms of a huge switch all test the same values, which LLVM takes quadratic time over.
static uint32_t size_limit(const Flow *flow, const Link *link) {
    bool is_huge = flow->nodes.items[link->from].edges.count > MAX_SWITCH ||
                   flow->nodes.items[link->to].edges.count > MAX_SWITCH;
    return link->heat > 1 && !is_huge ? flow->limits.hot_region_steps : flow->limits.region_steps;
}

// Joins nodes along the hottest edges first, for as long as the clusters stay small enough.
static uint32_t *cluster(const Version *version, const uint32_t *call_heat, const bool *is_apart,
                         uint64_t *sizes) {
    const Flow *flow = version->inference->flow;
    uint32_t *sets = singleton_sets(flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        sizes[i] = flow->nodes.items[i].steps.count + 1;
    Links links = sorted_links(version, call_heat);
    FOR_EACH (link, links) {
        uint32_t a = find_root(sets, link->from);
        uint32_t b = find_root(sets, link->to);
        if (a == b || is_apart[a] != is_apart[b] || sizes[a] + sizes[b] > size_limit(flow, link))
            continue;
        sets[b] = a;
        sizes[a] += sizes[b];
    }
    VECTOR_FREE(links);
    return sets;
}

// What is left around a busy node, such as the targets of a large switch, would otherwise become a
// function each.
static void gather_leftovers(const Flow *flow, const bool *included, const bool *is_apart,
                             uint32_t *sets, uint64_t *sizes) {
    uint32_t gatherings[] = {NONE, NONE};
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        if (!included[i] || sets[i] != i || sizes[i] > MAX_LEFTOVER)
            continue;
        uint32_t *gathering = &gatherings[is_apart[i]];
        if (*gathering == NONE || sizes[*gathering] + sizes[i] > flow->limits.region_steps) {
            *gathering = i;
        } else {
            sets[i] = *gathering;
            sizes[*gathering] += sizes[i];
        }
    }
}

static void form_regions(Version *version, const bool *included, const bool *is_apart,
                         const uint32_t *call_heat) {
    const Flow *flow = version->inference->flow;
    uint64_t *sizes = NEW_ARRAY(uint64_t, flow->nodes.count);
    uint32_t *sets = cluster(version, call_heat, is_apart, sizes);
    gather_leftovers(flow, included, is_apart, sets, sizes);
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

Version version_new(Inference *inference, const bool *starts, const bool *is_apart) {
    const Flow *flow = inference->flow;
    uint32_t count = flow->nodes.count;
    Version version = {.inference = inference,
                       .region_of = ranks_in(&(Indices){0}, count),
                       .entry_number = ranks_in(&(Indices){0}, count),
                       .successors = NEW_ARRAY(Indices, count),
                       .leaves_at = NEW_ARRAY(bool, count),
                       .dirty = matrix_new(count, flow->live.words),
                       .held = matrix_new(count, flow->live.words)};
    bool *included = find_included(&version, starts);
    uint32_t *call_heat = find_call_heat(flow);
    form_regions(&version, included, is_apart, call_heat);
    assign_efforts(&version, call_heat);
    free(call_heat);
    free(included);
    find_entries(&version, starts);
    version.polls = find_polls(&version);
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
    free(version->leaves_at);
    free(version->polls);
    free(version->dirty.bits);
    free(version->held.bits);
}

#include "codegen/llvm/unit.h"

#include "support/digraph.h"

// In steps. Less than this is compiled sooner than a thread and an object file pay off.
enum {
    MIN_MODULE_SIZE = 40
};

static uint32_t site_for(Unit *unit, uint64_t key, Origin origin, uint32_t callee);

// One word may call several subroutines, so the site of an inlined call is known by its context.
// Contexts nest only as deep as inlining goes.
static uint32_t site_of_context(Unit *unit, uint32_t index) {
    const Context *context = &unit->flow->contexts.items[index];
    if (context->parent == NONE)
        return TP_NONE;
    Origin call = {context->position, context->parent};
    return site_for(unit, key_pair(2 * index + 1, 0), call, context->callee);
}

static uint32_t site_for(Unit *unit, uint64_t key, Origin origin, uint32_t callee) {
    uint32_t site = table_get(&unit->site_at, key);
    if (site == NONE) {
        uint32_t caller = site_of_context(unit, origin.context);
        site = PUSH(unit->sites, (TpSite){origin.position, caller, callee});
        table_put(&unit->site_at, key, site);
    }
    return site;
}

uint32_t unit_site(Unit *unit, Origin origin) {
    return site_for(unit, key_pair(2 * origin.context, origin.position), origin, NONE);
}

static void number_call_sites(Unit *unit) {
    const Flow *flow = unit->flow;
    Indices calls = {0};
    FOR_EACH (procedure, flow->procedures)
        FOR_EACH (call, procedure->calls)
            PUSH(calls, *call);
    unit->site_of_call = ranks_in(&calls, calls.count);
    unit->sites.items = NEW_ARRAY(TpSite, calls.count);
    unit->sites.count = unit->sites.capacity = calls.count;
    for (uint32_t site = 0; site < calls.count; site++) {
        const Call *call = &flow->calls.items[calls.items[site]];
        Origin origin = flow->nodes.items[call->node].origin;
        uint32_t caller = site_of_context(unit, origin.context);
        unit->sites.items[site] = (TpSite){origin.position, caller, call->label};
    }
    VECTOR_FREE(calls);
}

static void plan_versions(Unit *unit, Analysis *analysis) {
    uint32_t count = unit->flow->nodes.count;
    bool *starts = NEW_ARRAY(bool, count);
    bool *is_apart = NEW_ARRAY(bool, count);
    if (analysis->speculative.flow) {
        for (uint32_t i = 0; i < count; i++)
            starts[i] = is_fast_entry(&analysis->assumptions, i);
        Version fast = version_new(&analysis->speculative, starts, is_apart);
        memcpy(starts, fast.leaves_at, count * sizeof *starts);
        unit->versions[VERSION_FAST] = fast;
        set_apart_usual_code(&analysis->assumptions, is_apart);
    }
    starts[0] = true;
    unit->versions[VERSION_GENERAL] = version_new(&analysis->general, starts, is_apart);
    spare_effort(&unit->versions[VERSION_GENERAL], &analysis->assumptions);
    free(starts);
    free(is_apart);
}

// Gives each region to the module that has least to do so far.
static void share_out_regions(Unit *unit, uint32_t max_modules) {
    uint64_t *load = NEW_ARRAY(uint64_t, max_modules);
    unit->module_count = 1;
    for (VersionId id = 0; id < VERSION_COUNT; id++) {
        const Version *version = &unit->versions[id];
        unit->module_of[id] = NEW_ARRAY(uint32_t, version->regions.count);
        for (uint32_t i = 0; i < version->regions.count; i++) {
            uint64_t size = version->regions.items[i].size;
            uint32_t lightest = 0;
            for (uint32_t k = 1; k < unit->module_count; k++)
                lightest = load[k] < load[lightest] ? k : lightest;
            if (unit->module_count < max_modules && load[lightest] >= MIN_MODULE_SIZE &&
                size >= MIN_MODULE_SIZE)
                lightest = unit->module_count++;
            load[lightest] += size;
            unit->module_of[id][i] = lightest;
        }
    }
    free(load);
}

static void number_shapes(Unit *unit) {
    const Heap *heap = &unit->analysis->general.heap;
    Indices roots = {0};
    for (uint32_t group = FIRST_GROUP; group < unit->flow->group_count; group++)
        if (group_root(heap, group) == group && group_layout(heap, group) == LAYOUT_RECORD)
            PUSH(roots, group);
    unit->shape_of = ranks_in(&roots, unit->flow->group_count);
    VECTOR_FREE(roots);
}

void unit_init(Unit *unit, Analysis *analysis, const CodegenOptions *options,
               uint32_t max_modules) {
    *unit = (Unit){.program = analysis->flow.program,
                   .analysis = analysis,
                   .flow = &analysis->flow,
                   .options = options};
    FOR_EACH (call, unit->flow->calls)
        if (call->kept > unit->most_kept)
            unit->most_kept = call->kept;
    plan_versions(unit, analysis);
    share_out_regions(unit, max_modules);
    number_call_sites(unit);
    number_shapes(unit);
}

void unit_free(Unit *unit) {
    for (VersionId id = 0; id < VERSION_COUNT; id++) {
        version_free(&unit->versions[id]);
        free(unit->module_of[id]);
    }
    free(unit->shape_of);
    VECTOR_FREE(unit->sites);
    free(unit->site_of_call);
    table_free(&unit->site_at);
}

TpTypes bare_type(const Inference *inference, uint32_t call, uint32_t index) {
    const Fact *saved = inference->at_call[call];
    if (saved && index < 64 && (is_integer(saved[index]) || saved[index].types == TP_TYPE_INT64))
        return saved[index].types;
    return inference->general ? bare_type(inference->general, call, index) : 0;
}

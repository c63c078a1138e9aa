// Estimates how often code runs, and so how much optimizing it is worth.
#include "codegen/regions/regions.h"

enum {
    MAX_CALL_HEAT = 8,
    MAX_COLD_RUNS = 1000
};

// Past these, LLVM's passes over loops take minutes: in steps and levels.
enum {
    MAX_LOOP = 500,
    MAX_LOOP_DEPTH = 24
};

// In steps: how much code that runs only after a failed guess is optimized fully, and at all.
enum {
    FULL_STAND_INS = 1500,
    SIMPLIFIED_STAND_INS = 6000
};

uint32_t *find_call_heat(const Flow *flow) {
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

static Effort effort_for(const Version *version, const Region *region, const uint32_t *call_heat,
                         const uint64_t *loop_sizes) {
    const Flow *flow = version->inference->flow;
    bool is_hot = version->regions.count == 1 || version->inference->general;
    bool is_tangled = main_is_called(flow);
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

void assign_efforts(Version *version, const uint32_t *call_heat) {
    const Flow *flow = version->inference->flow;
    uint64_t *loop_sizes = NEW_ARRAY(uint64_t, flow->nodes.count);
    FOR_EACH (node, flow->nodes)
        if (node->loop != NONE)
            loop_sizes[node->loop] += node->steps.count;
    FOR_EACH (region, version->regions)
        region->effort = effort_for(version, region, call_heat, loop_sizes);
    free(loop_sizes);
}

static bool lacks_fast_version(const Assumptions *assumptions, uint32_t node) {
    uint32_t island = assumptions->islands->island_of[node];
    return island != NONE && !assumptions->is_fast[island];
}

void set_apart_usual_code(const Assumptions *assumptions, bool *is_apart) {
    const Flow *flow = assumptions->general->flow;
    uint64_t stand_ins = 0;
    for (uint32_t node = 0; node < flow->nodes.count; node++)
        if (is_on_fast_island(assumptions, node))
            stand_ins += flow->nodes.items[node].steps.count;
    for (uint32_t node = 0; node < flow->nodes.count && stand_ins > FULL_STAND_INS; node++)
        is_apart[node] = lacks_fast_version(assumptions, node);
}

static bool is_stand_in(const Region *region, const Assumptions *assumptions) {
    FOR_EACH (node, region->nodes)
        if (lacks_fast_version(assumptions, *node))
            return false;
    return true;
}

void spare_effort(Version *general, const Assumptions *assumptions) {
    uint64_t total = 0;
    FOR_EACH (region, general->regions) {
        if (region->effort == EFFORT_NONE || !assumptions->islands ||
            !is_stand_in(region, assumptions))
            continue;
        total += region->size;
        if (total > FULL_STAND_INS)
            region->effort = total > SIMPLIFIED_STAND_INS ? EFFORT_NONE : EFFORT_SIMPLIFY;
    }
}

#include "codegen/flow/inlining.h"

// All sizes count instructions.
enum {
    UNROLL_LIMIT = 48,
    // The program may grow to GROWTH times its size plus ALLOWANCE.
    GROWTH = 2,
    ALLOWANCE = 2500,
    MAX_CALLBACK_COPIES = 8000, // all those of one subroutine, before any is ruled out
};

// The largest subroutine to copy, from which the first that fits the budget is taken.
static const uint32_t thresholds[] = {600, 400, 250, 150, 100, 60, 30, 12, 0};

typedef struct {
    const Subroutines *subroutines;
    Indices order; // the entries, callees first
    bool *is_head;
    uint64_t *size;      // by entry, with all that is inlined into it
    uint64_t *full_size; // likewise, if every copy kept every callback
    Copying *plan;
} Planner;

// Marks an entry on every cycle of calls. Inlining all the others comes to an end.
static bool *find_cycle_heads(const Subroutines *subroutines, const Indices *order) {
    bool *is_head = NEW_ARRAY(bool, subroutines->calls.count);
    uint32_t *rank = ranks_in(order, subroutines->calls.count);
    FOR_EACH (entry, *order)
        FOR_EACH (callee, subroutines->calls.successors[*entry])
            is_head[*callee] |= rank[*callee] >= rank[*entry];
    free(rank);
    return is_head;
}

// Nothing is known in a helper that may call code from run time, so copies of it gain nothing.
static bool is_late_helper(const Subroutines *subroutines, uint32_t entry) {
    const Program *program = subroutines->places->program;
    uint32_t label = entry < program->blocks.count ? program->blocks.items[entry].label : NONE;
    if (!program->late_language || label == NONE ||
        program->labels.items[label].role != TP_LABEL_HELPER)
        return false;
    FOR_EACH (callee, subroutines->calls.successors[entry])
        if (dispatcher_labels(subroutines->places, *callee))
            return true;
    return false;
}

// Returns the number of its calls to itself.
static uint32_t measure(Planner *planner, uint32_t entry) {
    const Subroutines *subroutines = planner->subroutines;
    uint32_t self_calls = 0;
    planner->size[entry] = planner->full_size[entry] = subroutines->size[entry];
    FOR_EACH (callee, subroutines->calls.successors[entry]) {
        self_calls += *callee == entry;
        if (planner->is_head[*callee] || !planner->plan[*callee].is_inlined)
            continue;
        planner->size[entry] += planner->size[*callee];
        planner->full_size[entry] += planner->full_size[*callee];
    }
    return self_calls;
}

// Each copy of a subroutine that takes a callback mostly keeps just one, so the copies share the
// callees out among them.
static bool shares_callbacks(const Planner *planner, uint32_t entry, uint32_t copies,
                             uint32_t threshold) {
    return planner->subroutines->calls_back[entry] && copies > 1 &&
           planner->subroutines->size[entry] <= threshold &&
           planner->full_size[entry] * copies <= MAX_CALLBACK_COPIES;
}

// Returns the size of the procedures that the subroutine becomes.
static uint64_t choose_for(Planner *planner, uint32_t entry, uint32_t threshold) {
    const Subroutines *subroutines = planner->subroutines;
    uint32_t self_calls = measure(planner, entry);
    uint32_t other_calls = subroutines->call_count[entry] - self_calls;
    bool shares = shares_callbacks(planner, entry, other_calls, threshold);
    if (shares)
        planner->size[entry] = subroutines->size[entry] +
                               (planner->size[entry] - subroutines->size[entry]) / other_calls;
    uint64_t size = planner->size[entry];
    bool is_small =
        (shares || planner->full_size[entry] <= threshold) && !is_late_helper(subroutines, entry);
    bool is_main = entry == LAST(planner->order);
    Copying *copying = &planner->plan[entry];
    copying->is_inlined = !planner->is_head[entry] && !is_main && (other_calls == 1 || is_small);
    copying->is_unrolled = self_calls && is_small && size <= UNROLL_LIMIT;
    copying->is_cloned = self_calls && is_small && other_calls > 1;
    if (copying->is_inlined)
        return 0;
    return size * (copying->is_unrolled ? self_calls + 1 : 1) *
           (copying->is_cloned ? other_calls : 1);
}

static uint64_t choose(Planner *planner, uint32_t threshold) {
    uint64_t total = 0;
    FOR_EACH (entry, planner->order)
        total += choose_for(planner, *entry, threshold);
    return total;
}

Copying *plan_copying(const Subroutines *subroutines, bool enabled) {
    Copying *plan = NEW_ARRAY(Copying, subroutines->calls.count);
    if (!enabled || subroutines->flat)
        return plan;
    Planner planner = {.subroutines = subroutines,
                       .order =
                           digraph_postorder(&subroutines->calls, subroutines->entries.items[0]),
                       .size = NEW_ARRAY(uint64_t, subroutines->calls.count),
                       .full_size = NEW_ARRAY(uint64_t, subroutines->calls.count),
                       .plan = plan};
    planner.is_head = find_cycle_heads(subroutines, &planner.order);
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        if (choose(&planner, thresholds[i]) <= subroutines->program_size * GROWTH + ALLOWANCE)
            break;
    free(planner.is_head);
    free(planner.size);
    free(planner.full_size);
    VECTOR_FREE(planner.order);
    return plan;
}

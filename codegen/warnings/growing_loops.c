// A loop may pile values up on purpose. It does not if all the code that can follow it gets by
// without them: that is, would find enough on the stack had the loop left none.
#include "codegen/warnings/checker.h"
#include "codegen/warnings/heights.h"

// The searches of a program may visit each of its blocks about this often.
enum {
    VISITS_PER_BLOCK = 64
};

typedef struct {
    uint32_t routine, part;
    uint32_t held; // the values on the stack, apart from those that the loop leaves
} Visit;

typedef struct {
    const Routines *routines;
    VECTOR(Visit) pending;
    Table least_held; // by routine and part
    size_t visits_left;
} Search;

static void visit_later(Search *search, uint32_t routine, uint32_t part, double held) {
    uint64_t key = key_pair(routine, part);
    if (held >= table_get(&search->least_held, key))
        return;
    table_put(&search->least_held, key, (uint32_t)held);
    PUSH(search->pending, (Visit){routine, part, (uint32_t)held});
}

// False if there may be callers that are not known.
static bool return_to_callers(Search *search, const Routine *routine, double held) {
    const Routines *routines = search->routines;
    FOR_EACH (caller, routine->callers) {
        const Part *call = &routines->all.items[caller->routine].parts.items[caller->part];
        const Part *next = &routines->all.items[caller->routine].parts.items[call->successors[0]];
        double own = next->held - (routine->effect.needs + routine->effect.change.low);
        visit_later(search, caller->routine, call->successors[0],
                    held + (isfinite(own) ? fmax(own, 0) : 0));
    }
    return routine->label == NONE ||
           (routine->callers.count && !routines->program->labels.items[routine->label].is_value);
}

static bool gets_by(Search *search, Visit visit) {
    const Routine *routine = &search->routines->all.items[visit.routine];
    const Part *part = &routine->parts.items[visit.part];
    Effect effect = effect_of_part(search->routines, part);
    if (effect.needs > visit.held || !search->visits_left)
        return false;
    search->visits_left--;
    if (is_empty_range(effect.change))
        return true;
    double held = visit.held + effect.change.low;
    if (held < 0)
        return false;
    for (uint32_t i = 0; i < part->successor_count; i++)
        visit_later(search, visit.routine, part->successors[i], held);
    return block_of(search->routines, part)->exit.kind != EXIT_RETURN ||
           return_to_callers(search, routine, held);
}

static bool is_left_unused(Search *search, uint32_t routine, uint32_t header, double held) {
    visit_later(search, routine, header, held);
    bool is_unused = true;
    for (uint32_t i = 0; is_unused && i < search->pending.count; i++)
        is_unused = gets_by(search, search->pending.items[i]);
    VECTOR_FREE(search->pending);
    table_free(&search->least_held);
    search->least_held = (Table){0};
    return is_unused;
}

// Several labels may stand at the header, and the loop's is the one that it jumps back to.
static uint32_t label_of_loop(const Routines *routines, const Routine *routine,
                              const Part *header) {
    uint32_t label = block_of(routines, &routine->parts.items[header->last_latch])->exit.label;
    bool is_header = label != NONE && routines->program->labels.items[label].block == header->block;
    return is_header ? label : block_of(routines, header)->label;
}

static void check_loop(Checker *checker, Search *search, uint32_t index, uint32_t header) {
    const Routine *routine = &checker->routines.all.items[index];
    const Part *part = &routine->parts.items[header];
    uint32_t label = label_of_loop(&checker->routines, routine, part);
    size_t size = part->last_latch - header;
    if (label == NONE || is_empty_range(part->height) || size >= search->visits_left)
        return;
    search->visits_left -= size;
    Effect round = effect_of_round(&checker->routines, routine, header);
    bool grows = round.change.low >= 0 && round.change.high > 0 && isfinite(round.change.high);
    if (!grows || !isfinite(round.needs) ||
        !is_left_unused(search, index, header, fmax(part->held, round.needs)))
        return;
    Position position = checker->program->labels.items[label].position;
    if (!is_first_warning(checker, TP_CODE_GROWING_LOOP, position))
        return;
    diagnostics_warn(checker->diagnostics, TP_CODE_GROWING_LOOP, position,
                     "this loop leaves values on the stack that nothing uses");
    diagnostics_note(checker->diagnostics,
                     is_exact(round.change)
                         ? TP_MESSAGE("each round ends with %d more than it began with")
                         : TP_MESSAGE("some rounds end with %d more than they began with"),
                     (int)round.change.high);
}

void warn_of_growing_loops(Checker *checker) {
    Search search = {.routines = &checker->routines,
                     .visits_left = (size_t)checker->program->blocks.count * VISITS_PER_BLOCK};
    for (uint32_t index = 0; index < checker->routines.all.count; index++) {
        const Routine *routine = &checker->routines.all.items[index];
        for (uint32_t part = 0; part < routine->parts.count; part++)
            if (routine->parts.items[part].last_latch != NONE)
                check_loop(checker, &search, index, part);
    }
}

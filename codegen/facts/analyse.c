// The graph depends on facts, and facts on the graph. So it is built three times, each time
// without what the facts of the time before have ruled out. The last one gets speculative facts
// too.
#include "codegen/facts/analyse.h"

#include "codegen/facts/feedback.h"
#include "codegen/flow/passes.h"
#include "codegen/flow/pauses.h"

enum {
    MAX_ATTEMPTS = 3 // at the lengths of unpacked lists
};

typedef struct {
    Analysis *analysis;
    Flow *flow;
    AnalysisOptions options;
    Outcomes *outcomes;
    SymbolSet addressed; // the globals that a computed `read` or `write` can reach
} Analyser;

static void check(const Analyser *analyser, Stage stage) {
    if (analyser->options.check)
        check_flow(analyser->flow, stage);
}

static void expand(Analyser *analyser, bool with_copies) {
    Places places =
        places_new(analyser->flow->program, &analyser->analysis->symbols, analyser->outcomes);
    Subroutines subroutines = find_subroutines(&places);
    subroutines.flat |= analyser->flow->limits.is_flat;
    Copying *copying = plan_copying(&subroutines, with_copies);
    flow_free(analyser->flow);
    expand_blocks(analyser->flow, &subroutines, copying);
    free(copying);
    subroutines_free(&subroutines);
    places_free(&places);
}

static void arrange(Analyser *analyser, bool with_merging, bool for_guards) {
    Flow *flow = analyser->flow;
    order_nodes(flow);
    check(analyser, STAGE_ORDERED);
    (with_merging ? merge_nodes : bypass_empty_nodes)(flow);
    split_nodes(flow, for_guards);
    order_nodes(flow);
    check(analyser, STAGE_ORDERED);
    if (for_guards)
        peel_loops(flow);
    shape_stacks(flow);
    check(analyser, STAGE_SHAPED);
}

static void find_steps(Analyser *analyser) {
    find_variables(analyser->flow, &analyser->analysis->symbols, analyser->addressed);
    build_steps(analyser->flow, analyser->options.optimize);
    check(analyser, STAGE_STEPS);
}

static void infer(Analyser *analyser, bool with_scattering) {
    Analysis *analysis = analyser->analysis;
    find_steps(analyser);
    if (with_scattering && scatter_containers(analyser->flow))
        find_steps(analyser);
    analysis->general = infer_facts(analyser->flow, &analysis->symbols);
}

// As it was written, to see which labels reach the computed exits, and which branches are decided.
static void sketch(Analyser *analyser) {
    expand(analyser, false);
    arrange(analyser, false, false);
    infer(analyser, false);
    observe_outcomes(&analyser->analysis->general, analyser->outcomes, analyser->options.optimize);
    inference_free(&analyser->analysis->general);
}

// With no table, assumes nothing.
static bool infer_assuming(Analyser *analyser, Table *lengths) {
    expand(analyser, analyser->options.optimize);
    if (lengths)
        assume_lengths(analyser->flow, lengths);
    arrange(analyser, analyser->options.optimize, false);
    infer(analyser, false);
    if (!lengths || confirm_lengths(&analyser->analysis->general, lengths))
        return true;
    inference_free(&analyser->analysis->general);
    return false;
}

// With a copy of a subroutine for each caller, in which more is decided.
static void specialise(Analyser *analyser) {
    Table lengths = {0};
    uint32_t attempts = analyser->options.optimize ? MAX_ATTEMPTS : 0;
    while (!infer_assuming(analyser, attempts ? &lengths : NULL))
        attempts--;
    table_free(&lengths);
    analyser->addressed = resolve_references(analyser->flow, &analyser->analysis->general);
    if (analyser->options.optimize)
        prune_edges(analyser->flow, &analyser->analysis->general);
    inference_free(&analyser->analysis->general);
}

static void finish(Analyser *analyser) {
    arrange(analyser, analyser->options.optimize, analyser->options.speculate);
    infer(analyser, analyser->options.optimize);
    if (analyser->options.optimize)
        find_appends(analyser->flow);
}

static void speculate_on(Analyser *analyser) {
    Analysis *analysis = analyser->analysis;

    find_exact_divisions(analyser->flow);
    hoist_guards(analyser->flow);
    check(analyser, STAGE_STEPS);
    analysis->islands = find_islands(analyser->flow);
    analysis->speculative = infer_speculatively(&analysis->general, &analysis->islands);
}

static bool has_computed_exit(const Program *program) {
    FOR_EACH (block, program->blocks)
        if (is_computed(&block->exit))
            return true;
    return false;
}

void analyse(Analysis *analysis, const Program *program, AnalysisOptions options) {
    Program *paused = options.mark_lines ? program_with_pauses(program) : NULL;
    Limits limits = paused ? limits_for_pauses() : choose_limits(options.stress);
    program = paused ? paused : program;
    *analysis = (Analysis){.symbols = symbols_new(program),
                           .flow = {.program = program, .limits = limits},
                           .paused = paused};
    Analyser analyser = {analysis, &analysis->flow, options, any_outcomes(program), ALL_SYMBOLS};
    // Without optimizing, a round is needed only for what the program computes.
    if (options.optimize || has_computed_exit(program))
        sketch(&analyser);
    if (options.optimize || options.speculate || analysis->symbols.globals.count)
        specialise(&analyser);
    else
        expand(&analyser, false);
    finish(&analyser);
    if (options.speculate)
        speculate_on(&analyser);
    analysis->assumptions = find_assumptions(&analysis->general, &analysis->speculative);
    free(analyser.outcomes);
}

void analysis_free(Analysis *analysis) {
    inference_free(&analysis->general);
    inference_free(&analysis->speculative);
    assumptions_free(&analysis->assumptions);
    islands_free(&analysis->islands);
    flow_free(&analysis->flow);
    symbols_free(&analysis->symbols);
    free_program_with_pauses(analysis->paused);
}

// Targets and references depend on facts, and facts on both. So the first graph assumes the worst,
// and a program that computes either is analysed again with what that graph has shown.
#include "codegen/facts/analyse.h"

#include "codegen/flow/passes.h"

typedef struct {
    Analysis *analysis;
    AnalysisOptions options;
    SymbolSet *targets; // by block: the labels that can reach its computed exit
    bool *is_addressed; // by global: a computed `read` or `write` can reach it
} Analyser;

static void build_flow(Analyser *analyser) {
    Flow *flow = &analyser->analysis->flow;
    Places places = places_new(flow->program, &analyser->analysis->symbols, analyser->targets);
    InlinePlan plan = plan_inlining(&places, analyser->options.optimize);
    expand_blocks(flow, &places, &plan);
    free(plan.choices);
    places_free(&places);

    if (analyser->options.optimize)
        merge_nodes(flow);
    else
        bypass_empty_nodes(flow);
    split_nodes(flow, analyser->options.speculate);
    order_nodes(flow);
    if (analyser->options.speculate) {
        peel_loops(flow);
        order_nodes(flow);
    }
    shape_stacks(flow);
}

static void infer_general(Analyser *analyser) {
    Analysis *analysis = analyser->analysis;
    find_variables(&analysis->flow, analyser->is_addressed);
    build_steps(&analysis->flow, analyser->options.mark_lines);
    analysis->general = infer_facts(&analysis->flow, &analysis->symbols);
}

// Fills `symbols`, by step, with the labels or globals that its top operand may be.
static void find_symbol_operands(Inference *inference, uint32_t node, SymbolSet *symbols) {
    if (!is_reached(inference, node))
        return;
    Walk walk = walk_begin(inference, node);
    for (uint32_t i = 0; i < walk.node->steps.count; i++) {
        const Step *step = &walk.node->steps.items[i];
        if (step->operand_count)
            symbols[i] = operand_fact(&walk, step, step->operand_count - 1)->symbols;
        if (!walk_step(&walk, i))
            break;
    }
    walk_end(&walk);
}

static void narrow_targets(Analyser *analyser) {
    const Flow *flow = &analyser->analysis->flow;
    memset(analyser->targets, 0, flow->program->blocks.count * sizeof *analyser->targets);
    for (uint32_t index = 0; index < flow->nodes.count; index++) {
        const Node *node = &flow->nodes.items[index];
        SymbolSet *labels = NEW_ARRAY(SymbolSet, node->steps.count);
        find_symbol_operands(&analyser->analysis->general, index, labels);
        for (uint32_t i = 0; i < node->steps.count; i++)
            if (node->steps.items[i].kind == STEP_CHECK_LABEL)
                analyser->targets[node->steps.items[i].detail] |= labels[i];
        free(labels);
    }
}

// Turns each `read` or `write` with a global in `known`, by action, into a plain load or store.
static void make_direct(Node *node, const uint32_t *known) {
    Node old = *node;
    node->actions.items = NULL;
    node->actions.count = node->actions.capacity = 0;
    for (uint32_t i = 0; i < old.actions.count; i++) {
        Action action = old.actions.items[i];
        if (known[i] != NONE) {
            PUSH(node->actions, (Action){STEP_CHECK_TYPE, TP_TYPE_GLOBAL, action.origin});
            PUSH(node->actions, (Action){STEP_OPERATION, OP_DROP, action.origin});
            action.kind = action.detail == OP_READ ? STEP_LOAD : STEP_STORE;
            action.detail = known[i];
        }
        PUSH(node->actions, action);
    }
    VECTOR_FREE(old.actions);
}

// Returns the globals that the node still reaches through references.
static SymbolSet resolve_node_references(Analysis *analysis, uint32_t index) {
    Node *node = &analysis->flow.nodes.items[index];
    SymbolSet *globals = NEW_ARRAY(SymbolSet, node->steps.count);
    uint32_t *known = NEW_ARRAY(uint32_t, node->actions.count);
    memset(known, 0xFF, node->actions.count * sizeof *known);
    find_symbol_operands(&analysis->general, index, globals);
    SymbolSet addressed = 0;
    for (uint32_t i = 0; i < node->steps.count; i++) {
        const Step *step = &node->steps.items[i];
        if (!is_operation(step, OP_READ) && !is_operation(step, OP_WRITE))
            continue;
        known[step->action] = only_global(&analysis->symbols, globals[i]);
        addressed |= known[step->action] == NONE ? globals[i] : 0;
    }
    make_direct(node, known);
    free(globals);
    free(known);
    return addressed;
}

static void set_addressed(Analyser *analyser, SymbolSet addressed) {
    const Symbols *symbols = &analyser->analysis->symbols;
    FOR_EACH (global, symbols->globals)
        analyser->is_addressed[*global] = (symbols->of_global[*global] & addressed) != 0;
}

static void resolve_references(Analyser *analyser) {
    SymbolSet addressed = 0;
    for (uint32_t i = 0; i < analyser->analysis->flow.nodes.count; i++)
        addressed |= resolve_node_references(analyser->analysis, i);
    set_addressed(analyser, addressed);
}

static bool assume_any_target(Analyser *analyser, const Program *program) {
    bool has_computed_exit = false;
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        analyser->targets[i] = ALL_SYMBOLS;
        has_computed_exit |= is_computed(&program->blocks.items[i].exit);
    }
    return has_computed_exit;
}

void analyse(Analysis *analysis, const Program *program, AnalysisOptions options) {
    *analysis = (Analysis){.symbols = symbols_new(program), .flow = {.program = program}};
    Analyser analyser = {.analysis = analysis,
                         .options = options,
                         .targets = NEW_ARRAY(SymbolSet, program->blocks.count),
                         .is_addressed = NEW_ARRAY(bool, program->globals.count)};
    bool has_computed_exit = assume_any_target(&analyser, program);
    set_addressed(&analyser, ALL_SYMBOLS);
    build_flow(&analyser);
    infer_general(&analyser);

    if (has_computed_exit) {
        narrow_targets(&analyser);
        inference_free(&analysis->general);
        flow_free(&analysis->flow);
        build_flow(&analyser);
        infer_general(&analyser);
    }
    if (analysis->symbols.globals.count) {
        resolve_references(&analyser);
        inference_free(&analysis->general);
        infer_general(&analyser);
    }
    if (options.optimize)
        find_appends(&analysis->flow);
    if (options.speculate) {
        find_exact_divisions(&analysis->flow);
        hoist_guards(&analysis->flow);
        analysis->speculative = infer_speculatively(&analysis->flow, &analysis->symbols);
    }
    free(analyser.targets);
    free(analyser.is_addressed);
}

void analysis_free(Analysis *analysis) {
    inference_free(&analysis->general);
    inference_free(&analysis->speculative);
    flow_free(&analysis->flow);
    symbols_free(&analysis->symbols);
}

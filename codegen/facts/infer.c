// Sweeps over the nodes in order, revisiting those whose facts have grown, until none does.
#include "codegen/facts/infer.h"

// Facts can creep through a long chain of lists by one link a round. Past this many, give up on
// them.
enum {
    MAX_HEAP_ROUNDS = 60
};

typedef struct {
    Inference *inference;
    const Flow *flow;
    Bitset pending, heap_readers;
    Fact *variables; // scratch: at the end of the node being visited
    Fact *state;     // scratch: what an edge delivers
} Solver;

static uint32_t live_count(const Flow *flow, uint32_t node) {
    return bitset_count(matrix_row(flow->live, node), flow->live.words);
}

static bool include_state(Solver *solver, Fact **state, uint32_t count, bool widen) {
    bool changed = !*state;
    if (!*state)
        *state = NEW_ARRAY(Fact, count);
    for (uint32_t i = 0; i < count; i++)
        changed |= heap_include(&solver->inference->heap, &(*state)[i], solver->state[i], widen);
    return changed;
}

static void deliver(Solver *solver, uint32_t from, uint32_t to) {
    uint32_t count = solver->flow->nodes.items[to].inputs + live_count(solver->flow, to);
    const Inference *general = solver->inference->general;
    if (general && !is_reached(general, to))
        return;
    for (uint32_t i = 0; general && solver->inference->islands->is_entry[to] && i < count; i++)
        fact_include(&solver->state[i],
                     uncheckable_part(general->at_entry[to][i], solver->state[i]), false);
    if (include_state(solver, &solver->inference->at_entry[to], count, from >= to))
        bitset_add(solver->pending, to);
}

// What the callee cannot change is known better from the call than from its return, which mixes
// the facts of all callers.
static void deliver_return(Solver *solver, uint32_t call_index) {
    const Flow *flow = solver->flow;
    const Call *call = &flow->calls.items[call_index];
    uint32_t return_node = flow->procedures.items[call->callee].return_node;
    const Fact *before = solver->inference->at_call[call_index];
    if (call->continuation == NONE || !before || !is_reached(solver->inference, return_node))
        return;
    uint32_t count = flow->nodes.items[return_node].inputs;
    memcpy(solver->state, solver->inference->at_entry[return_node], count * sizeof(Fact));
    before += values_put_aside(call);
    FOR_EACH_BIT (variable, matrix_row(flow->live, call->continuation), flow->live.words) {
        bool modified = bitset_has(matrix_row(flow->modified, call->callee), variable);
        solver->state[count++] =
            modified ? variable_at_entry(solver->inference, return_node, variable) : *before;
        before++;
    }
    deliver(solver, return_node, call->continuation);
}

static void collect_variables(Solver *solver, const Walk *walk, uint32_t to, uint32_t first) {
    const Flow *flow = solver->flow;
    FOR_EACH_BIT (variable, matrix_row(flow->live, to), flow->live.words) {
        bool carried = edge_carries(flow, walk->index, to, variable);
        solver->state[first++] = carried ? solver->variables[variable] : (Fact){0};
    }
}

static void record_call(Solver *solver, const Walk *walk) {
    const Node *node = walk->node;
    const Call *call = &solver->flow->calls.items[node->call];
    uint32_t count = values_put_aside(call);
    FOR_EACH (step, node->steps)
        if (step->kind == STEP_SAVE)
            solver->state[step->detail] = *operand_fact(walk, step, 0);
    if (call->continuation != NONE) {
        collect_variables(solver, walk, call->continuation, count);
        count += live_count(solver->flow, call->continuation);
    }
    if (!include_state(solver, &solver->inference->at_call[node->call], count, false))
        return;
    deliver_return(solver, node->call);
    if (call->continuation != NONE && is_reached(solver->inference, call->continuation))
        bitset_add(solver->pending, call->continuation);
}

// The speculative version takes a rare jump only where it has no choice.
static bool is_left_out(const Walk *walk, uint32_t edge, Fact *scratch) {
    const Node *node = walk->node;
    return walk->inference->general && node->kind == NODE_BRANCH && edge == 0 &&
           walk->inference->flow->program->blocks.items[node->block].exit.is_rare &&
           walk_edge(walk, 1, scratch);
}

static void follow_edges(Solver *solver, const Walk *walk) {
    const Flow *flow = solver->flow;
    const Node *node = walk->node;
    const Fact *entry = solver->inference->at_entry[walk->index] + node->inputs;
    FOR_EACH_BIT (variable, matrix_row(flow->live, walk->index), flow->live.words)
        solver->variables[variable] = *entry++;
    Fact *facts = NEW_ARRAY(Fact, node->steps.count);
    for (uint32_t i = 0; i < node->edges.count; i++) {
        if (is_left_out(walk, i, facts) || !walk_edge(walk, i, facts))
            continue;
        FOR_EACH (binding, node->bindings)
            solver->variables[binding->variable] = facts[binding->value];
        for (uint32_t slot = 0; slot < node->outputs; slot++)
            solver->state[slot] = facts[node->results.items[slot]];
        collect_variables(solver, walk, node->edges.items[i].target, node->outputs);
        deliver(solver, walk->index, node->edges.items[i].target);
    }
    free(facts);
    if (node->kind == NODE_CALL)
        record_call(solver, walk);
}

static void visit(Solver *solver, uint32_t index) {
    const Node *node = &solver->flow->nodes.items[index];
    if (node->kind == NODE_RETURN) {
        FOR_EACH (call, solver->flow->procedures.items[node->procedure].calls)
            deliver_return(solver, *call);
        return;
    }
    Walk walk = walk_begin(solver->inference, index);
    if (walk_steps(&walk) == NONE)
        follow_edges(solver, &walk);
    if (walk.reads_heap)
        bitset_add(solver->heap_readers, index);
    walk_end(&walk);
}

static void sweep_until_settled(Solver *solver, uint32_t words) {
    while (bitset_next(solver->pending, words, 0) != NONE)
        FOR_EACH_BIT (index, solver->pending, words) {
            bitset_remove(solver->pending, index);
            visit(solver, index);
        }
}

static bool is_made_literal(const Inference *general, const Step *step) {
    return constant_of(general->flow, step, CONSTANT_LIST) &&
           group_of(&general->heap, step->group)->types;
}

// The general version copies literals unchecked, even where the speculative one never comes.
static void include_literals(Inference *inference) {
    for (uint32_t node = 0; node < inference->flow->nodes.count; node++) {
        Walk walk = walk_begin(inference, node);
        for (uint32_t i = 0; is_reached(inference->general, node) && i < walk.node->steps.count;
             i++)
            if (is_made_literal(inference->general, &walk.node->steps.items[i]))
                walk_step(&walk, i);
        walk_end(&walk);
    }
}

static void solve(Solver *solver, uint32_t words) {
    Heap *heap = &solver->inference->heap;
    for (uint32_t i = 0; i < live_count(solver->flow, 0); i++)
        solver->state[i] = fact_of_types(TP_TYPE_NULL);
    deliver(solver, 0, 0);
    if (solver->inference->general)
        include_literals(solver->inference);
    for (uint32_t round = 0; round == 0 || heap->changed; round++) {
        if (round == MAX_HEAP_ROUNDS)
            heap_forget(heap);
        heap->changed = false;
        bitset_include(solver->pending, solver->heap_readers, words);
        sweep_until_settled(solver, words);
        if (solver->inference->general)
            heap_make_checkable(heap, &solver->inference->general->heap);
    }
    heap_finish(heap);
}

static Inference infer(Inference inference) {
    const Flow *flow = inference.flow;
    inference.at_entry = NEW_ARRAY(Fact *, flow->nodes.count);
    inference.at_call = NEW_ARRAY(Fact *, flow->calls.count);
    inference.guarded = NEW_ARRAY(bool, flow->nodes.count);
    uint32_t words = bitset_words(flow->nodes.count);
    Solver solver = {.inference = &inference,
                     .flow = flow,
                     .pending = NEW_ARRAY(uint64_t, words),
                     .heap_readers = NEW_ARRAY(uint64_t, words),
                     .variables = NEW_ARRAY(Fact, flow->variables.count),
                     .state =
                         NEW_ARRAY(Fact, MAX_SLOTS + global_count(flow) + flow->variables.count)};
    solve(&solver, words);

    free(solver.pending);
    free(solver.heap_readers);
    free(solver.variables);
    free(solver.state);
    return inference;
}

Inference infer_facts(const Flow *flow, const Symbols *symbols) {
    return infer((Inference){.flow = flow, .heap = heap_new(flow, symbols)});
}

static Inference infer_without(Guesses forgone, const Inference *general, const Islands *islands) {
    return infer((Inference){.flow = general->flow,
                             .general = general,
                             .islands = islands,
                             .forgone = forgone,
                             .heap = heap_new_like(&general->heap)});
}

// Widening can leave a speculative fact wider than the general one, and so, rarely, change a
// layout.
Inference infer_speculatively(const Inference *general, const Islands *islands) {
    Inference inference = infer_without(0, general, islands);
    Guesses idle = find_idle_guesses(&inference);
    if (idle) {
        inference_free(&inference);
        inference = infer_without(idle, general, islands);
    }
    if (!has_layouts_of(&inference.heap, &general->heap))
        inference_free(&inference);
    return inference;
}

void inference_free(Inference *inference) {
    if (!inference->flow)
        return;
    for (uint32_t i = 0; i < inference->flow->nodes.count; i++)
        free(inference->at_entry[i]);
    for (uint32_t i = 0; i < inference->flow->calls.count; i++)
        free(inference->at_call[i]);
    free((void *)inference->at_entry);
    free((void *)inference->at_call);
    free(inference->guarded);
    heap_free(&inference->heap);
    *inference = (Inference){0};
}

EdgeFate edge_fate(const Walk *walk, uint32_t edge, Fact *scratch) {
    const Inference *inference = walk->inference;
    uint32_t target = walk->node->edges.items[edge].target;
    if (!walk_edge(walk, edge, scratch))
        return EDGE_NEVER;
    if (is_left_out(walk, edge, scratch))
        return is_reached(inference->general, target) ? EDGE_LEAVES : EDGE_NEVER;
    if (!is_reached(inference, target))
        return EDGE_NEVER;
    return !inference->general || stays_on_island(inference->islands, walk->index, target)
               ? EDGE_STAYS
               : EDGE_LEAVES;
}

EdgeFate *find_edge_fates(Inference *inference, uint32_t node) {
    EdgeFate *fates = NEW_ARRAY(EdgeFate, inference->flow->nodes.items[node].edges.count);
    if (!is_reached(inference, node))
        return fates;
    Walk walk = walk_begin(inference, node);
    Fact *scratch = NEW_ARRAY(Fact, walk.node->steps.count);
    bool completes = walk_steps(&walk) == NONE;
    for (uint32_t i = 0; completes && i < walk.node->edges.count; i++)
        fates[i] = edge_fate(&walk, i, scratch);
    free(scratch);
    walk_end(&walk);
    return fates;
}

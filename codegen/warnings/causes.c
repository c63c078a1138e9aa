// Searches back from a failure for the mistake behind it: where a null came from, or how the main
// program got into a subroutine.
#include "codegen/warnings/checker.h"

#include "support/digraph.h"

enum {
    MOST_CAUSES = 3
};

typedef struct {
    uint32_t node, value;
} Definition;

typedef VECTOR(Definition) Definitions;

typedef struct {
    Checker *checker;
    const Flow *flow;
    Digraph predecessors;
    // By global, all that is written to it, and then all that is spilled to the stack. Each is
    // emptied once it has been followed.
    Definitions *stored;
    bool *is_blamed; // by global
    Definitions pending;
    Table seen;
    uint32_t cause_count;
} Search;

static Definitions *spilled(const Search *search) {
    return &search->stored[search->flow->program->globals.count];
}

static void index_node(Search *search, uint32_t index) {
    const Node *node = &search->flow->nodes.items[index];
    FOR_EACH (edge, node->edges)
        PUSH(search->predecessors.successors[edge->target], index);
    FOR_EACH (binding, node->bindings)
        if (binding->written)
            PUSH(search->stored[search->flow->variables.items[binding->variable]],
                 (Definition){index, binding->value});
    FOR_EACH (step, node->steps) {
        if (step->kind != STEP_STORE && step->kind != STEP_SPILL)
            continue;
        Definitions *into =
            step->kind == STEP_STORE ? &search->stored[step->detail] : spilled(search);
        PUSH(*into, (Definition){index, operand_of(node, step, 0)});
    }
}

static Search search_new(Checker *checker) {
    const Flow *flow = &checker->analysis.flow;
    Search search = {.checker = checker,
                     .flow = flow,
                     .predecessors = digraph_new(flow->nodes.count),
                     .stored = NEW_ARRAY(Definitions, flow->program->globals.count + 1),
                     .is_blamed = NEW_ARRAY(bool, flow->program->globals.count)};
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        if (is_reached(&checker->analysis.general, i))
            index_node(&search, i);
    return search;
}

static void search_free(Search *search) {
    for (uint32_t i = 0; i <= search->flow->program->globals.count; i++)
        VECTOR_FREE(search->stored[i]);
    free(search->stored);
    free(search->is_blamed);
    digraph_free(&search->predecessors);
    VECTOR_FREE(search->pending);
    table_free(&search->seen);
}

static void follow(Search *search, uint32_t node, uint32_t value) {
    if (table_get(&search->seen, key_pair(node, value)) != NONE)
        return;
    table_put(&search->seen, key_pair(node, value), 0);
    PUSH(search->pending, (Definition){node, value});
}

static void follow_stored(Search *search, Definitions *stored) {
    FOR_EACH (definition, *stored)
        follow(search, definition->node, definition->value);
    stored->count = 0;
}

static void follow_global(Search *search, uint32_t global, Position position) {
    Checker *checker = search->checker;
    follow_stored(search, &search->stored[global]);
    if (checker->is_written[global] || search->is_blamed[global])
        return;
    search->is_blamed[global] = true;
    search->cause_count++;
    const Sources *sources = &checker->program->sources;
    Location at = sources_locate(sources, position);
    diagnostics_note(
        checker->diagnostics, "`%s%s`, read at %s:%u:%u, is never written, so it is null",
        checker->phrasebook->global_prefix, checker->program->globals.items[global].name,
        sources->files.items[at.file].path, at.line, at.column);
    note_nearest_global(checker, global);
}

static void follow_slot(Search *search, uint32_t node, uint32_t slot) {
    FOR_EACH (from, search->predecessors.successors[node]) {
        const Indices *results = &search->flow->nodes.items[*from].results;
        if (slot < results->count)
            follow(search, *from, results->items[slot]);
    }
}

static void follow_saved(Search *search, uint32_t call, uint32_t which) {
    uint32_t index = search->flow->calls.items[call].node;
    const Node *node = &search->flow->nodes.items[index];
    FOR_EACH (step, node->steps)
        if (step->kind == STEP_SAVE && step->detail == which)
            follow(search, index, operand_of(node, step, 0));
}

static void trace_null(Search *search, Definition definition) {
    const Node *node = &search->flow->nodes.items[definition.node];
    const Step *step = &node->steps.items[definition.value];
    Position position = step->origin.position;
    switch (step->kind) {
    case STEP_SLOT: follow_slot(search, definition.node, step->detail); break;
    case STEP_RESTORE: follow_saved(search, node->call, step->detail); break;
    case STEP_FILL: follow_stored(search, spilled(search)); break;
    case STEP_LOAD: follow_global(search, step->detail, position); break;
    case STEP_VARIABLE:
        follow_global(search, search->flow->variables.items[step->detail], position);
        break;
    case STEP_OPERATION: search->cause_count += note_vain_lookup(search->checker, position); break;
    default: break;
    }
}

// Follows the operands at a position that must not be null, but may be.
static void follow_null_operands(Search *search, uint32_t node, Position position) {
    Walk walk = walk_begin(&search->checker->analysis.general, node);
    for (uint32_t i = 0; i < walk.node->steps.count; i++) {
        const Step *step = &walk.node->steps.items[i];
        for (uint32_t k = 0; step->origin.position == position && k < step->operand_count; k++)
            if (operand_fact(&walk, step, k)->types & ~expected_types(&walk, step, k) &
                TP_TYPE_NULL)
                follow(search, node, operand_of(walk.node, step, k));
        if (!walk_step(&walk, i))
            break;
    }
    walk_end(&walk);
}

static bool *find_called_blocks(const Flow *flow) {
    const Program *program = flow->program;
    bool *is_called = NEW_ARRAY(bool, program->blocks.count);
    FOR_EACH (block, program->blocks)
        if (block->exit.kind == EXIT_CALL && block->exit.label != NONE)
            is_called[program->labels.items[block->exit.label].block] = true;
    FOR_EACH (call, flow->calls) {
        const Node *entry = &flow->nodes.items[flow->nodes.items[call->node].edges.items[0].target];
        const Edge own = {.label = entry->label};
        bool is_computed = entry->kind == NODE_SWITCH && entry->label == NONE;
        for (uint32_t i = 0; i < (is_computed ? entry->edges.count : 1); i++) {
            uint32_t label = (is_computed ? entry->edges.items[i] : own).label;
            if (label != NONE)
                is_called[program->labels.items[label].block] = true;
        }
    }
    return is_called;
}

// The earliest subroutine that the main program has entered without a call, on its way to one of
// the nodes that are pending, which are used up. NONE if there is none.
static uint32_t subroutine_run_into(const Search *search, Indices *pending) {
    const Flow *flow = search->flow;
    bool *is_called = find_called_blocks(flow);
    bool *is_seen = NEW_ARRAY(bool, flow->nodes.count);
    uint32_t earliest = NONE;
    while (pending->count) {
        uint32_t index = POP(*pending);
        const Node *node = &flow->nodes.items[index];
        if (is_seen[index] || node->procedure != MAIN_PROCEDURE)
            continue;
        is_seen[index] = true;
        if (index < earliest && node->label != NONE &&
            is_called[flow->program->labels.items[node->label].block])
            earliest = index;
        if (is_continuation(node))
            PUSH(*pending, flow->calls.items[node->call].node);
        FOR_EACH (from, search->predecessors.successors[index])
            PUSH(*pending, *from);
    }
    free(is_called);
    free(is_seen);
    return earliest == NONE ? NONE : flow->nodes.items[earliest].label;
}

static Indices nodes_at(Checker *checker, Position position) {
    const Flow *flow = &checker->analysis.flow;
    Indices found = {0};
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        bool is_there = false;
        FOR_EACH (action, flow->nodes.items[i].actions)
            is_there |= action->origin.position == position;
        if (is_there && is_reached(&checker->analysis.general, i))
            PUSH(found, i);
    }
    return found;
}

void note_causes(Checker *checker, TpFailure failure) {
    Search search = search_new(checker);
    Indices nodes = nodes_at(checker, failure.position);
    if (failure.code == TP_CODE_WRONG_TYPE)
        FOR_EACH (node, nodes)
            follow_null_operands(&search, *node, failure.position);
    for (uint32_t i = 0; i < search.pending.count && search.cause_count < MOST_CAUSES; i++)
        trace_null(&search, search.pending.items[i]);
    uint32_t label = failure.is_in_call ? NONE : subroutine_run_into(&search, &nodes);
    if (label != NONE)
        checker->phrasebook->note_run_into(checker->diagnostics,
                                           checker->program->labels.items[label].name);
    VECTOR_FREE(nodes);
    search_free(&search);
}

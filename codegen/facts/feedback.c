#include "codegen/facts/feedback.h"

Outcomes *any_outcomes(const Program *program) {
    Outcomes *outcomes = NEW_ARRAY(Outcomes, program->blocks.count);
    for (uint32_t i = 0; i < program->blocks.count; i++)
        outcomes[i] = (Outcomes){ALL_SYMBOLS, true, true};
    return outcomes;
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

static void observe_node(Inference *inference, uint32_t index, Outcomes *outcomes) {
    const Node *node = &inference->flow->nodes.items[index];
    SymbolSet *labels = NEW_ARRAY(SymbolSet, node->steps.count);
    find_symbol_operands(inference, index, labels);
    for (uint32_t i = 0; i < node->steps.count; i++)
        if (node->steps.items[i].kind == STEP_CHECK_LABEL)
            outcomes[node->steps.items[i].detail].labels |= labels[i];
    free(labels);
    if (node->kind != NODE_BRANCH)
        return;
    bool *taken = find_taken_edges(inference, index);
    outcomes[node->block].may_take |= taken[0];
    outcomes[node->block].may_skip |= taken[1];
    free(taken);
}

void observe_outcomes(Inference *inference, Outcomes *outcomes, bool for_branches) {
    const Flow *flow = inference->flow;
    for (uint32_t i = 0; i < flow->program->blocks.count; i++)
        outcomes[i] = (Outcomes){0, !for_branches, !for_branches};
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        observe_node(inference, i, outcomes);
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
static SymbolSet resolve_node_references(Flow *flow, Inference *inference, uint32_t index) {
    Node *node = &flow->nodes.items[index];
    SymbolSet *globals = NEW_ARRAY(SymbolSet, node->steps.count);
    uint32_t *known = NEW_ARRAY(uint32_t, node->actions.count);
    memset(known, 0xFF, node->actions.count * sizeof *known);
    find_symbol_operands(inference, index, globals);
    SymbolSet addressed = 0;
    for (uint32_t i = 0; i < node->steps.count; i++) {
        const Step *step = &node->steps.items[i];
        if (!is_operation(step, OP_READ) && !is_operation(step, OP_WRITE))
            continue;
        known[step->action] = only_global(inference->heap.symbols, globals[i]);
        addressed |= known[step->action] == NONE ? globals[i] : 0;
    }
    make_direct(node, known);
    free(globals);
    free(known);
    return addressed;
}

SymbolSet resolve_references(Flow *flow, Inference *inference) {
    SymbolSet addressed = 0;
    for (uint32_t i = 0; inference->heap.symbols->globals.count && i < flow->nodes.count; i++)
        addressed |= resolve_node_references(flow, inference, i);
    return addressed;
}

// One with no way out fails before it gets there, and its checks say so again.
static void prune_node(Flow *flow, Node *node, const bool *taken) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->edges.count; i++)
        if (taken[i])
            node->edges.items[count++] = node->edges.items[i];
    node->edges.count = count;
    if (count == 0 && node->kind == NODE_CALL) {
        flow->calls.items[node->call].node = NONE;
        node->call = NONE;
    }
    if (count == 0 || node->kind == NODE_BRANCH ||
        (count == 1 && node->kind == NODE_SWITCH && !is_late_edge(flow, &node->edges.items[0])))
        settle_branch(node);
}

void prune_edges(Flow *flow, Inference *inference) {
    bool **taken = NEW_ARRAY(bool *, flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        taken[i] = find_taken_edges(inference, i);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        if (is_reached(inference, i) && flow->nodes.items[i].kind != NODE_RETURN)
            prune_node(flow, &flow->nodes.items[i], taken[i]);
        free(taken[i]);
    }
    FOR_EACH (call, flow->calls)
        if (call->continuation != NONE && !is_reached(inference, call->continuation))
            call->continuation = NONE;
    free((void *)taken);
}

#include "codegen/facts/feedback.h"

#include "support/digraph.h"

#include <sys/param.h>

Outcomes *any_outcomes(const Program *program) {
    Outcomes *outcomes = NEW_ARRAY(Outcomes, program->blocks.count);
    for (uint32_t i = 0; i < program->blocks.count; i++)
        outcomes[i] = (Outcomes){ALL_SYMBOLS, true, true};
    return outcomes;
}

// By step: what its top operand may be. The caller frees it.
static Fact *find_top_operands(Inference *inference, uint32_t node) {
    Fact *operands = NEW_ARRAY(Fact, inference->flow->nodes.items[node].steps.count);
    if (!is_reached(inference, node))
        return operands;
    Walk walk = walk_begin(inference, node);
    for (uint32_t i = 0; i < walk.node->steps.count; i++) {
        const Step *step = &walk.node->steps.items[i];
        if (step->operand_count)
            operands[i] = *operand_fact(&walk, step, step->operand_count - 1);
        if (!walk_step(&walk, i))
            break;
    }
    walk_end(&walk);
    return operands;
}

static void observe_node(Inference *inference, uint32_t index, Outcomes *outcomes) {
    const Node *node = &inference->flow->nodes.items[index];
    Fact *operands = find_top_operands(inference, index);
    for (uint32_t i = 0; i < node->steps.count; i++)
        if (node->steps.items[i].kind == STEP_CHECK_LABEL)
            outcomes[node->steps.items[i].detail].labels |= operands[i].symbols;
    free(operands);
    if (node->kind != NODE_BRANCH)
        return;
    EdgeFate *fates = find_edge_fates(inference, index);
    outcomes[node->block].may_take |= fates[0] != EDGE_NEVER;
    outcomes[node->block].may_skip |= fates[1] != EDGE_NEVER;
    free(fates);
}

void observe_outcomes(Inference *inference, Outcomes *outcomes, bool for_branches) {
    const Flow *flow = inference->flow;
    for (uint32_t i = 0; i < flow->program->blocks.count; i++)
        outcomes[i] = (Outcomes){0, !for_branches, !for_branches};
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        observe_node(inference, i, outcomes);
}

// `known` is by action: the global of a `read` or `write`, the length for an `unpack`, or NONE.
static void make_direct(Node *node, const uint32_t *known) {
    Node old = *node;
    node->actions.items = NULL;
    node->actions.count = node->actions.capacity = 0;
    for (uint32_t i = 0; i < old.actions.count; i++) {
        Action action = old.actions.items[i];
        if (known[i] != NONE && action.detail == OP_UNPACK) {
            PUSH(node->actions, (Action){STEP_UNPACK, known[i], action.origin});
            action = (Action){STEP_CHECK_DEPTH, 0, action.origin};
        } else if (known[i] != NONE) {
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
    Fact *operands = find_top_operands(inference, index);
    uint32_t *known = NEW_ARRAY(uint32_t, node->actions.count);
    memset(known, 0xFF, node->actions.count * sizeof *known);

    SymbolSet addressed = 0;
    for (uint32_t i = 0; i < node->steps.count; i++) {
        const Step *step = &node->steps.items[i];
        if (is_operation(step, OP_UNPACK) && (operands[i].types & TP_TYPE_LIST))
            known[step->action] = fixed_length(group_of(&inference->heap, operands[i].group));
        if (!is_operation(step, OP_READ) && !is_operation(step, OP_WRITE))
            continue;
        known[step->action] = only_global(inference->heap.symbols, operands[i].symbols);
        addressed |= known[step->action] == NONE ? operands[i].symbols : 0;
    }
    make_direct(node, known);
    free(operands);
    free(known);
    return addressed;
}

SymbolSet resolve_references(Flow *flow, Inference *inference) {
    SymbolSet addressed = 0;
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        addressed |= resolve_node_references(flow, inference, i);
    return addressed;
}

// How many values the actions that follow an `unpack` take from the stack.
static uint32_t guess_length(const Flow *flow, const Node *node, const Action *unpack) {
    int height = 0;
    int lowest = 0;
    for (const Action *next = unpack + 1; next <= &LAST(node->actions); next++) {
        if (next->kind == STEP_OPERATION &&
            operation_in(flow->program, next->detail)->purity == PURITY_STACK)
            break;
        StackEffect effect = action_effect(flow->program, *next);
        lowest = MIN(lowest, height - (int)effect.pops);
        height += (int)effect.pushes - (int)effect.pops;
    }
    return lowest < 0 ? (uint32_t)-lowest : 1;
}

void assume_lengths(Flow *flow, const Table *lengths) {
    FOR_EACH (node, flow->nodes) {
        uint32_t *known = ranks_in(&(Indices){0}, node->actions.count);
        for (uint32_t i = 0; i < node->actions.count; i++) {
            const Action *action = &node->actions.items[i];
            if (action->kind != STEP_OPERATION || action->detail != OP_UNPACK)
                continue;
            uint32_t length = table_get(lengths, action->origin.position);
            length = length == NONE ? guess_length(flow, node, action) : length;
            known[i] = length && length <= MAX_MADE_ITEMS ? length : NONE;
        }
        make_direct(node, known);
        free(known);
    }
}

// A length of 0 stands for one that varies.
static bool confirm_in_node(Inference *inference, uint32_t index, Table *lengths) {
    const Node *node = &inference->flow->nodes.items[index];
    Fact *operands = find_top_operands(inference, index);
    bool holds = true;
    for (uint32_t i = 0; i < node->steps.count; i++) {
        const Step *step = &node->steps.items[i];
        if (step->kind != STEP_ITEM || !operands[i].types)
            continue;
        uint32_t length = fixed_length(group_of(&inference->heap, operands[i].group));
        if (length == node->actions.items[step->action].detail)
            continue;
        table_put(lengths, step->origin.position, length == NONE ? 0 : length);
        holds = false;
    }
    free(operands);
    return holds;
}

bool confirm_lengths(Inference *inference, Table *lengths) {
    bool holds = true;
    for (uint32_t i = 0; i < inference->flow->nodes.count; i++)
        holds &= confirm_in_node(inference, i, lengths);
    return holds;
}

// One with no way out fails before it gets there, and its checks say so again.
static void prune_node(Flow *flow, Node *node, const EdgeFate *fates) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->edges.count; i++)
        if (fates[i] != EDGE_NEVER)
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
    EdgeFate **fates = NEW_ARRAY(EdgeFate *, flow->nodes.count);
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        fates[i] = find_edge_fates(inference, i);
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        if (is_reached(inference, i) && flow->nodes.items[i].kind != NODE_RETURN)
            prune_node(flow, &flow->nodes.items[i], fates[i]);
        free(fates[i]);
    }
    FOR_EACH (call, flow->calls)
        if (call->continuation != NONE && !is_reached(inference, call->continuation))
            call->continuation = NONE;
    free((void *)fates);
}

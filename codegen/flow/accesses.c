#include "codegen/flow/accesses.h"

// Follows liveness backwards through a node.
typedef struct {
    Flow *flow;
    Bitset live;
    Bitset written; // collects what is written, unless NULL
    bool finds_needs,
        has_found_needs; // of keeps, in which case `live` starts with all that is live
} Sweep;

static void note_read(Sweep *sweep, uint32_t global) {
    if (sweep->flow->variable_of[global] != NONE)
        bitset_add(sweep->live, sweep->flow->variable_of[global]);
}

static void note_write(Sweep *sweep, uint32_t global) {
    uint32_t variable = sweep->flow->variable_of[global];
    if (variable == NONE)
        return;
    bitset_remove(sweep->live, variable);
    if (sweep->written)
        bitset_add(sweep->written, variable);
}

static void note_giving_back(Sweep *sweep, Keep *keep, uint32_t callee) {
    const Flow *flow = sweep->flow;
    uint32_t variable = flow->variable_of[keep->global];
    if (sweep->finds_needs && !keep->is_needed) {
        keep->is_needed =
            variable == NONE ||
            (bitset_has(sweep->live, variable) &&
             (callee == NONE || bitset_has(matrix_row(flow->modified, callee), variable)));
        sweep->has_found_needs |= keep->is_needed;
    }
    if (!keep->is_needed)
        return;
    note_write(sweep, keep->global);
    if (keep->temporary != NONE)
        note_read(sweep, keep->temporary);
}

static void sweep_action(Sweep *sweep, const Action *action) {
    Flow *flow = sweep->flow;
    if (action->kind == STEP_LOAD) {
        note_read(sweep, action->detail);
    } else if (action->kind == STEP_STORE) {
        note_write(sweep, action->detail);
    } else if (action->kind == STEP_GIVE_BACK) {
        note_giving_back(sweep, &flow->keeps.items[action->detail], NONE);
    } else if (action->kind == STEP_KEEP && flow->keeps.items[action->detail].is_needed) {
        note_write(sweep, flow->keeps.items[action->detail].temporary);
        note_read(sweep, flow->keeps.items[action->detail].global);
    } else if (action->kind == STEP_OPERATION && action->detail == OP_INTERPRET) {
        for (uint32_t global = 0; global < flow->program->globals.count; global++) {
            note_write(sweep, global);
            if (!flow->program->globals.items[global].is_scratch)
                note_read(sweep, global);
        }
    }
}

static void sweep_node(Sweep *sweep, const Node *node) {
    Flow *flow = sweep->flow;
    const Call *call = node->call == NONE ? NULL : &flow->calls.items[node->call];
    for (uint32_t i = 0; call && i < call->keep_count; i++) {
        Keep *keep = &flow->keeps.items[call->first_keep + i];
        if (is_continuation(node))
            note_giving_back(sweep, keep, call->callee);
        else if (keep->is_needed)
            note_read(sweep, keep->global);
    }
    for (uint32_t i = node->actions.count; i-- > 0;)
        sweep_action(sweep, &node->actions.items[i]);
}

void find_accesses(Flow *flow, const Node *node, Bitset reads, Bitset writes) {
    Sweep sweep = {.flow = flow};
    sweep.live = reads;
    sweep.written = writes;
    sweep_node(&sweep, node);
}

bool find_needed_keeps(Flow *flow) {
    Sweep sweep = {
        .flow = flow, .live = NEW_ARRAY(uint64_t, flow->live.words), .finds_needs = true};
    for (uint32_t i = flow->keeps.count ? flow->nodes.count : 0; i-- > 0;) {
        memset(sweep.live, 0, flow->live.words * sizeof *sweep.live);
        FOR_EACH (edge, flow->nodes.items[i].edges)
            bitset_include(sweep.live, carried_variables(flow, i, edge->target), flow->live.words);
        sweep_node(&sweep, &flow->nodes.items[i]);
    }
    free(sweep.live);
    return sweep.has_found_needs;
}

// Liveness across calls is found in two parts per node: what may be read before the procedure
// returns, and what may pass through unwritten until then. A variable is then live at a call only
// if this caller needs it, and not because another caller of the same procedure does.
#include "codegen/flow/accesses.h"
#include "codegen/flow/passes.h"

#include <string.h>

// Bounds on the analyses' memory. Past them, the least used globals stay in memory.
enum {
    MAX_MATRIX_BITS = 1 << 27,
    MAX_LIVE_TOTAL = 1 << 22,
    MIN_VARIABLES = 16,
    MAX_KEEP_ROUNDS = 8, // past this, every keep counts as needed
};

typedef struct {
    Flow *flow;
    uint32_t words;
    BitMatrix reads, writes;   // by node: its own
    BitMatrix needed, through; // by node: from there to the return
    BitMatrix after;           // by procedure: what is live after it returns
} Liveness;

typedef struct {
    uint32_t global;
    double weight;
} Candidate;

static int heaviest_first(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return a->global < b->global ? -1 : 1;
}

static uint32_t accessed_global(const Flow *flow, const Action *action) {
    if (action->kind == STEP_KEEP)
        return flow->keeps.items[action->detail].temporary;
    return action->kind == STEP_LOAD || action->kind == STEP_STORE ? action->detail : NONE;
}

// A global that only code from run time can write would be carried through every call for nothing.
static void leave_late_globals_in_memory(const Flow *flow, Candidate *candidates) {
    bool *is_written = NEW_ARRAY(bool, global_count(flow));
    FOR_EACH (node, flow->nodes)
        FOR_EACH (action, node->actions)
            if (action->kind == STEP_STORE)
                is_written[action->detail] = true;
    for (uint32_t i = 0; i < flow->program->globals.count; i++)
        candidates[i].weight *= is_written[i];
    free(is_written);
}

static void rank_globals(Flow *flow, const Symbols *symbols, SymbolSet addressed) {
    uint32_t count = global_count(flow);
    Candidate *candidates = NEW_ARRAY(Candidate, count);
    for (uint32_t i = 0; i < count; i++)
        candidates[i].global = i;
    FOR_EACH (node, flow->nodes)
        FOR_EACH (action, node->actions)
            if (accessed_global(flow, action) != NONE)
                candidates[accessed_global(flow, action)].weight +=
                    1 + 8.0 * node->loop_depth * node->loop_depth;
    for (uint32_t i = 0; i < flow->program->globals.count; i++)
        if ((symbols->of_global[i] & addressed) || flow->in_memory[i])
            candidates[i].weight = 0;
    if (flow->program->late_language)
        leave_late_globals_in_memory(flow, candidates);
    qsort(candidates, count, sizeof *candidates, heaviest_first);
    flow->variables.count = 0;
    for (uint32_t i = 0; i < count && candidates[i].weight > 0; i++)
        PUSH(flow->variables, candidates[i].global);
    free(candidates);
}

static bool update_word(Liveness *liveness, uint32_t index, uint32_t word) {
    const Flow *flow = liveness->flow;
    const Node *node = &flow->nodes.items[index];
    uint64_t needed = 0;
    uint64_t through = node->kind == NODE_RETURN ? UINT64_MAX : 0;
    for (uint32_t i = 0; i < local_successor_count(flow, node); i++) {
        needed |= matrix_row(liveness->needed, local_successor(flow, node, i))[word];
        through |= matrix_row(liveness->through, local_successor(flow, node, i))[word];
    }
    if (node->kind == NODE_CALL) {
        uint32_t entry = node->edges.items[0].target;
        uint64_t survives = matrix_row(liveness->through, entry)[word];
        needed = matrix_row(liveness->needed, entry)[word] | (needed & survives);
        through &= survives;
    }
    uint64_t kept = ~matrix_row(liveness->writes, index)[word];
    needed = matrix_row(liveness->reads, index)[word] | (needed & kept);
    bool changed = word_include(&matrix_row(liveness->needed, index)[word], needed);
    return word_include(&matrix_row(liveness->through, index)[word], through & kept) || changed;
}

static void find_needs(Liveness *liveness) {
    const Flow *flow = liveness->flow;
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (procedure, flow->callees_first) {
            const Indices *nodes = &flow->procedures.items[*procedure].nodes;
            for (uint32_t i = nodes->count; i-- > 0;)
                for (uint32_t word = 0; word < liveness->words; word++)
                    changed |= update_word(liveness, nodes->items[i], word);
        }
    }
}

// Adds what is live at a node, given what is live once its procedure returns.
static bool include_live(const Liveness *liveness, Bitset set, uint32_t node,
                         const uint64_t *after) {
    bool changed = bitset_include(set, matrix_row(liveness->needed, node), liveness->words);
    for (uint32_t i = 0; after && i < liveness->words; i++)
        changed |= word_include(&set[i], matrix_row(liveness->through, node)[i] & after[i]);
    return changed;
}

static bool include_live_at(const Liveness *liveness, Bitset set, uint32_t node) {
    uint32_t procedure = liveness->flow->nodes.items[node].procedure;
    return include_live(liveness, set, node, matrix_row(liveness->after, procedure));
}

static void find_live_after_returns(Liveness *liveness) {
    const Flow *flow = liveness->flow;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = flow->callees_first.count; i-- > 0;) {
            uint32_t procedure = flow->callees_first.items[i];
            FOR_EACH (call, flow->procedures.items[procedure].calls) {
                uint32_t continuation = flow->calls.items[*call].continuation;
                if (continuation != NONE)
                    changed |= include_live_at(liveness, matrix_row(liveness->after, procedure),
                                               continuation);
            }
        }
    }
}

static void find_modified(const Liveness *liveness) {
    Flow *flow = liveness->flow;
    for (uint32_t i = 0; i < flow->nodes.count; i++)
        bitset_include(matrix_row(flow->modified, flow->nodes.items[i].procedure),
                       matrix_row(liveness->writes, i), liveness->words);
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (callee, flow->callees_first)
            FOR_EACH (call, flow->procedures.items[*callee].calls) {
                uint32_t caller = flow->nodes.items[flow->calls.items[*call].node].procedure;
                changed |= bitset_include(matrix_row(flow->modified, caller),
                                          matrix_row(flow->modified, *callee), liveness->words);
            }
    }
}

static void renew(BitMatrix *matrix, uint32_t rows, uint32_t words) {
    free(matrix->bits);
    *matrix = matrix_new(rows, words);
}

// Fills in the flow's sets, and returns the sum of their sizes.
static uint64_t publish(const Liveness *liveness) {
    Flow *flow = liveness->flow;
    renew(&flow->live, flow->nodes.count, liveness->words);
    renew(&flow->passed, flow->calls.count, liveness->words);
    renew(&flow->modified, flow->procedures.count, liveness->words);
    uint64_t total = 0;
    for (uint32_t i = 0; i < flow->nodes.count; i++) {
        include_live_at(liveness, matrix_row(flow->live, i), i);
        total += bitset_count(matrix_row(flow->live, i), liveness->words);
    }
    for (uint32_t i = 0; i < flow->calls.count; i++) {
        const Call *call = &flow->calls.items[i];
        uint32_t entry = flow->nodes.items[call->node].edges.items[0].target;
        bool returns = call->continuation != NONE;
        include_live(liveness, matrix_row(flow->passed, i), entry,
                     returns ? matrix_row(flow->live, call->continuation) : NULL);
    }
    find_modified(liveness);
    return total;
}

static uint64_t find_liveness(Flow *flow) {
    memset(flow->variable_of, 0xFF, global_count(flow) * sizeof *flow->variable_of);
    for (uint32_t i = 0; i < flow->variables.count; i++)
        flow->variable_of[flow->variables.items[i]] = i;

    uint32_t words = bitset_words(flow->variables.count);
    uint32_t nodes = flow->nodes.count;
    Liveness liveness = {.flow = flow,
                         .words = words,
                         .reads = matrix_new(nodes, words),
                         .writes = matrix_new(nodes, words),
                         .needed = matrix_new(nodes, words),
                         .through = matrix_new(nodes, words),
                         .after = matrix_new(flow->procedures.count, words)};
    for (uint32_t i = 0; i < nodes; i++)
        find_accesses(flow, &flow->nodes.items[i], matrix_row(liveness.reads, i),
                      matrix_row(liveness.writes, i));
    find_needs(&liveness);
    find_live_after_returns(&liveness);
    uint64_t total = publish(&liveness);
    free(liveness.reads.bits);
    free(liveness.writes.bits);
    free(liveness.needed.bits);
    free(liveness.through.bits);
    free(liveness.after.bits);
    return total;
}

// Keeping a value makes it live earlier, where another keep may then be needed.
static uint64_t settle_keeps(Flow *flow) {
    FOR_EACH (keep, flow->keeps)
        keep->is_needed = false;
    uint64_t total = find_liveness(flow);
    for (uint32_t round = 1; find_needed_keeps(flow); round++) {
        FOR_EACH (keep, flow->keeps)
            keep->is_needed |= round == MAX_KEEP_ROUNDS;
        total = find_liveness(flow);
    }
    FOR_EACH (call, flow->calls) {
        call->kept = 0;
        for (uint32_t i = 0; i < call->keep_count; i++)
            call->kept += flow->keeps.items[call->first_keep + i].is_needed;
    }
    return total;
}

void find_variables(Flow *flow, const Symbols *symbols, SymbolSet addressed) {
    free(flow->variable_of);
    flow->variable_of = NEW_ARRAY(uint32_t, global_count(flow));
    rank_globals(flow, symbols, addressed);
    uint32_t affordable = MAX_MATRIX_BITS / flow->nodes.count + MIN_VARIABLES;
    if (affordable > flow->limits.variables)
        affordable = flow->limits.variables;
    if (flow->variables.count > affordable)
        flow->variables.count = affordable;
    while (settle_keeps(flow) > MAX_LIVE_TOTAL && flow->variables.count > MIN_VARIABLES)
        flow->variables.count /= 2;
}

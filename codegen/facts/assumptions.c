#include "codegen/facts/assumptions.h"

#include "support/digraph.h"

static bool is_guessed(const Group *guess, const Group *proven) {
    for (uint32_t i = 0; i < proven->fields.count; i++)
        if (!follows_from(guess->fields.items[i].fact, proven->fields.items[i].fact))
            return true;
    return !follows_from(guess->items, proven->items);
}

static bool is_memory_guessed(const Heap *guess, const Heap *proven) {
    for (uint32_t i = 0; i < SYMBOL_BITS + global_count(proven->flow); i++)
        if (!follows_from(guess->globals[i], proven->globals[i]))
            return true;
    return !follows_from(guess->stack, proven->stack);
}

// Groups share bits once there are too many, but only those of one format share a space.
static uint32_t next_bit(Assumptions *assumptions, TpSpace format) {
    uint32_t index = (uint32_t)format - TP_SPACE_BOOLEAN_LIST;
    if (index >= TP_GUESSED_FORMATS)
        return TP_GUESSED_SPACES + assumptions->unpacked_count++ % (64 - TP_GUESSED_SPACES);
    return (assumptions->packed_count[index]++ * TP_GUESSED_FORMATS + index) % TP_GUESSED_SPACES;
}

static TpSpace guessed_format(const Assumptions *assumptions, uint32_t group) {
    const Heap *heap = &assumptions->speculative->heap;
    TpSpace guessed = group_space(heap, group);
    TpSpace proven = group_space(&assumptions->general->heap, group);
    bool is_tighter = proven == TP_SPACE_LIST || guessed < proven;
    return is_tighter && (group_of(heap, group)->types & TP_TYPE_LIST) ? guessed : TP_SPACE_LIST;
}

static uint64_t need_group(Assumptions *assumptions, uint32_t group) {
    const Heap *proven = &assumptions->general->heap;
    uint32_t root = group_root(proven, group);
    uint32_t *bit = &assumptions->bit_of[root];
    if (*bit == NONE && root >= FIRST_GROUP &&
        is_guessed(group_of(&assumptions->speculative->heap, root), group_of(proven, root)))
        *bit = next_bit(assumptions, guessed_format(assumptions, root));
    return *bit == NONE ? 0 : (uint64_t)1 << *bit;
}

static bool reads_memory(const Step *step) {
    return step->kind == STEP_LOAD || step->kind == STEP_FILL || is_operation(step, OP_READ) ||
           is_operation(step, OP_PICK);
}

static uint64_t needs_of_step(Assumptions *assumptions, const Walk *walk, const Step *step) {
    const Flow *flow = walk->inference->flow;
    if (reads_memory(step) && assumptions->memory_bit != NONE)
        return (uint64_t)1 << assumptions->memory_bit;
    const Constant *literal = constant_of(flow, step, CONSTANT_LIST);
    uint32_t made = literal ? list_nesting(flow->program, literal) : fills_new_container(step);
    uint64_t needs = 0;
    for (uint32_t i = 0; i < made; i++)
        needs |= need_group(assumptions, step->group + i);
    if (step->operand_count && (step->kind == STEP_OPERATION || step->kind == STEP_ITEM))
        needs |= need_group(assumptions, operand_fact(walk, step, 0)->group);
    return needs;
}

static bool leaves_early(const Assumptions *assumptions, uint32_t node) {
    const Node *source = &assumptions->general->flow->nodes.items[node];
    EdgeFate *fates = find_edge_fates(assumptions->speculative, node);
    bool leaves = source->edges.count && fates[0] == EDGE_LEAVES &&
                  stays_on_island(assumptions->islands, node, source->edges.items[0].target);
    free(fates);
    return leaves || assumptions->speculative->guarded[node];
}

static void survey_node(Assumptions *assumptions, uint32_t node, uint32_t island) {
    Walk walk = walk_begin(assumptions->speculative, node);
    bool completes = true;
    for (uint32_t i = 0; completes && i < walk.node->steps.count; i++) {
        assumptions->needs[island] |= needs_of_step(assumptions, &walk, &walk.node->steps.items[i]);
        completes = walk_step(&walk, i);
    }
    walk_end(&walk);
    EntryChecks checks = find_entry_checks(assumptions, node);
    assumptions->is_fast[island] |=
        checks.count || assumptions->needs[island] || leaves_early(assumptions, node);
    VECTOR_FREE(checks);
}

// An `unpack` stores unchecked, so the guess about its list stands or falls with that about memory.
static void guess_memory(Assumptions *assumptions) {
    const Heap *proven = &assumptions->general->heap;
    assumptions->memory_bit = next_bit(assumptions, TP_SPACE_LIST);
    for (uint32_t group = FIRST_GROUP; group < proven->flow->group_count; group++)
        if (proven->groups[group].is_unpacked)
            assumptions->bit_of[group] = assumptions->memory_bit;
}

Assumptions find_assumptions(Inference *general, Inference *speculative) {
    const Flow *flow = general->flow;
    Assumptions assumptions = {.general = general,
                               .speculative = speculative,
                               .islands = speculative->islands,
                               .bit_of = ranks_in(&(Indices){0}, flow->group_count),
                               .memory_bit = NONE};
    if (!assumptions.islands)
        return assumptions;
    assumptions.needs = NEW_ARRAY(uint64_t, assumptions.islands->count);
    assumptions.is_fast = NEW_ARRAY(bool, assumptions.islands->count);
    if (is_memory_guessed(&speculative->heap, &general->heap))
        guess_memory(&assumptions);
    for (uint32_t node = 0; node < flow->nodes.count; node++)
        if (assumptions.islands->island_of[node] != NONE && is_reached(speculative, node))
            survey_node(&assumptions, node, assumptions.islands->island_of[node]);
    return assumptions;
}

void assumptions_free(Assumptions *assumptions) {
    free(assumptions->needs);
    free(assumptions->is_fast);
    free(assumptions->bit_of);
}

bool is_on_fast_island(const Assumptions *assumptions, uint32_t node) {
    uint32_t island = assumptions->islands ? assumptions->islands->island_of[node] : NONE;
    return island != NONE && assumptions->is_fast[island] &&
           is_reached(assumptions->speculative, node);
}

TpSpace assumed_space(const Assumptions *assumptions, uint32_t group) {
    const Heap *proven = &assumptions->general->heap;
    uint32_t bit = assumptions->bit_of[group_root(proven, group)];
    return bit < TP_GUESSED_SPACES ? TP_SPACE_GUESSED + bit : group_space(proven, group);
}

EntryChecks find_entry_checks(const Assumptions *assumptions, uint32_t node) {
    const Islands *islands = assumptions->islands;
    const Flow *flow = islands->flow;
    EntryChecks checks = {0};
    if (!islands->is_entry[node])
        return checks;
    const Fact *guess = assumptions->speculative->at_entry[node];
    const Fact *proven = assumptions->general->at_entry[node];
    uint32_t i = 0;
    for (; i < flow->nodes.items[node].inputs; i++)
        if (!follows_from(guess[i], proven[i]))
            PUSH(checks, (EntryCheck){i, NONE, guess[i], proven[i]});
    FOR_EACH_BIT (variable, matrix_row(flow->live, node), flow->live.words) {
        if (bitset_has(matrix_row(islands->variables, islands->island_of[node]), variable) &&
            !follows_from(guess[i], proven[i]))
            PUSH(checks, (EntryCheck){NONE, variable, guess[i], proven[i]});
        i++;
    }
    return checks;
}

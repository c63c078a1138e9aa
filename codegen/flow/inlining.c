#include "codegen/flow/inlining.h"

#include "support/digraph.h"

// All sizes count instructions.
enum {
    UNROLL_LIMIT = 40,
    // The program may grow to GROWTH times its size plus ALLOWANCE by inlining...
    GROWTH = 2,
    ALLOWANCE = 600,
    // ...and by this much more from subroutines that share blocks.
    SHARING_GROWTH = 8,
    SHARING_ALLOWANCE = 20000,
};

// The largest subroutine to inline, from which the first that fits the budget is taken.
static const uint32_t thresholds[] = {400, 150, 60, 30, 12, 0};

typedef struct {
    const Places *places;
    Digraph calls;        // from each entry to each that it calls, once per call
    uint64_t *own_size;   // by entry
    uint32_t *call_count; // by entry
    uint32_t *visitor;    // by place: 1 + the latest entry whose body holds it
    Indices entries;
} Survey;

static void visit(Survey *survey, Indices *pending, uint32_t entry, uint32_t place) {
    if (survey->visitor[place] != entry + 1)
        PUSH(*pending, place);
    survey->visitor[place] = entry + 1;
}

static void note_call(Survey *survey, uint32_t entry, uint32_t callee) {
    PUSH(survey->calls.successors[entry], callee);
    if (survey->call_count[callee]++ == 0)
        PUSH(survey->entries, callee);
}

static uint32_t survey_place(Survey *survey, Indices *pending, uint32_t entry, uint32_t place) {
    const Program *program = survey->places->program;
    const Indices *labels = dispatcher_labels(survey->places, place);
    if (labels) {
        FOR_EACH (label, *labels)
            visit(survey, pending, entry, program->labels.items[*label].block);
        return labels->count + 1;
    }
    const Block *block = &program->blocks.items[place];
    ExitKind kind = block->exit.kind;
    if (kind == EXIT_CALL)
        note_call(survey, entry, survey->places->target_of[place]);
    if (kind == EXIT_JUMP)
        visit(survey, pending, entry, survey->places->target_of[place]);
    if (kind == EXIT_FALL || kind == EXIT_CALL || block->exit.conditional)
        visit(survey, pending, entry, block->exit.next);
    return block->count + 1;
}

// Measures every subroutine, and gives up once their sizes add up to more than the limit.
static bool survey_bodies(Survey *survey, uint64_t limit) {
    Indices pending = {0};
    uint64_t total = 0;
    for (uint32_t i = 0; i < survey->entries.count && total <= limit; i++) {
        uint32_t entry = survey->entries.items[i];
        visit(survey, &pending, entry, entry);
        while (pending.count)
            survey->own_size[entry] += survey_place(survey, &pending, entry, POP(pending));
        total += survey->own_size[entry];
    }
    VECTOR_FREE(pending);
    return total <= limit;
}

// Marks an entry on every cycle of calls. Inlining all the others comes to an end.
static bool *find_cycle_heads(const Survey *survey, const Indices *order) {
    bool *is_head = NEW_ARRAY(bool, survey->calls.count);
    uint32_t *rank = ranks_in(order, survey->calls.count);
    FOR_EACH (entry, *order)
        FOR_EACH (callee, survey->calls.successors[*entry])
            is_head[*callee] |= rank[*callee] >= rank[*entry];
    free(rank);
    return is_head;
}

// Chooses with one threshold, and returns the size of the resulting program.
static uint64_t choose(const Survey *survey, const Indices *order, const bool *is_head,
                       uint32_t threshold, InlineChoice *choices) {
    uint64_t *size = NEW_ARRAY(uint64_t, survey->calls.count);
    uint64_t total = 0;
    FOR_EACH (entry, *order) {
        uint32_t self_calls = 0;
        size[*entry] = survey->own_size[*entry];
        FOR_EACH (callee, survey->calls.successors[*entry]) {
            self_calls += *callee == *entry;
            if (!is_head[*callee] && choices[*callee] == INLINE_ALWAYS)
                size[*entry] += size[*callee];
        }
        bool worthwhile = survey->call_count[*entry] == 1 || size[*entry] <= threshold;
        if (!is_head[*entry] && worthwhile && entry != &LAST(*order)) {
            choices[*entry] = INLINE_ALWAYS;
            continue;
        }
        bool unroll = self_calls && size[*entry] <= UNROLL_LIMIT && size[*entry] <= threshold;
        choices[*entry] = unroll ? INLINE_INTO_ITSELF : INLINE_NEVER;
        total += size[*entry] * (unroll ? self_calls + 1 : 1);
    }
    free(size);
    return total;
}

static void choose_within_budget(const Survey *survey, uint64_t budget, InlineChoice *choices) {
    Indices order = digraph_postorder(&survey->calls, survey->entries.items[0]);
    bool *is_head = find_cycle_heads(survey, &order);
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        if (choose(survey, &order, is_head, thresholds[i], choices) <= budget)
            break;
    free(is_head);
    VECTOR_FREE(order);
}

InlinePlan plan_inlining(const Places *places, bool enabled) {
    const Program *program = places->program;
    Survey survey = {.places = places,
                     .calls = digraph_new(places->count),
                     .own_size = NEW_ARRAY(uint64_t, places->count),
                     .call_count = NEW_ARRAY(uint32_t, places->count),
                     .visitor = NEW_ARRAY(uint32_t, places->count)};
    survey.call_count[program->entry] = 1;
    PUSH(survey.entries, program->entry);

    uint64_t size = (uint64_t)program->instructions.count + program->blocks.count;
    InlinePlan plan = {.choices = NEW_ARRAY(InlineChoice, places->count)};
    plan.flat = !survey_bodies(&survey, size * SHARING_GROWTH + SHARING_ALLOWANCE);
    if (enabled && !plan.flat)
        choose_within_budget(&survey, size * GROWTH + ALLOWANCE, plan.choices);

    digraph_free(&survey.calls);
    free(survey.own_size);
    free(survey.call_count);
    free(survey.visitor);
    VECTOR_FREE(survey.entries);
    return plan;
}

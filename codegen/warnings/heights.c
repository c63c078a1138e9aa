#include "codegen/warnings/heights.h"

#include "codegen/warnings/producers.h"
#include "support/digraph.h"

// A recursive routine whose effect has changed this often will never settle.
enum {
    MAX_CHANGES = 8
};

static const Range no_height = {INFINITY, -INFINITY};
static const Effect unknown_effect = {INFINITY, {-INFINITY, INFINITY}};

static Range join(Range a, Range b) {
    return (Range){fmin(a.low, b.low), fmax(a.high, b.high)};
}

static Effect exactly(double pops, double pushes) {
    return (Effect){pops, {pushes - pops, pushes - pops}};
}

static Effect then(Effect first, Effect second) {
    if (is_empty_range(first.change))
        return first;
    double needs = fmax(first.needs, second.needs - first.change.low);
    if (is_empty_range(second.change))
        return (Effect){needs, no_height};
    return (Effect){needs,
                    {first.change.low + second.change.low, first.change.high + second.change.high}};
}

static Effect effect_of_stack_operation(const Program *program, const Block *block, uint32_t at) {
    const TpValue *top = literal_at(program, block, at, 0);
    double count = top && tp_is_number(*top) ? trunc(tp_as_number(*top)) : NAN;
    switch (program->instructions.items[at].operand) {
    case OP_DEPTH: return (Effect){INFINITY, {1, 1}};
    case OP_PICK: return (Effect){INFINITY, {0, 0}};
    case OP_LIST:
        return count >= 0 && count < TP_STACK_LIMIT ? exactly(count + 1, 1) : unknown_effect;
    case OP_UNPACK: return (Effect){1, {-1, INFINITY}};
    case OP_CAPTURE: return exactly(1, 2);
    default: return unknown_effect;
    }
}

static Effect effect_of_instruction(const Program *program, const Block *block, uint32_t at) {
    const Operation *operation = operation_at(program, at);
    if (operation && operation->purity == PURITY_STACK)
        return effect_of_stack_operation(program, block, at);
    StackEffect effect = instruction_effect(program, program->instructions.items[at]);
    return exactly(effect.pops, effect.pushes);
}

static Effect effect_of_exit(const Routines *routines, const Part *part) {
    const Exit *exit = &block_of(routines, part)->exit;
    if (routines->never_ends[part->block])
        return (Effect){0, no_height};
    if ((exit->kind == EXIT_JUMP || exit->kind == EXIT_CALL) && exit->label == NONE)
        return unknown_effect;
    Effect call = part->callee == NONE ? exactly(0, 0) : routines->all.items[part->callee].effect;
    if (exit->conditional)
        call.change = join(call.change, (Range){0, 0});
    return then(exactly(exit->conditional, 0), call);
}

Effect effect_of_part(const Routines *routines, const Part *part) {
    const Block *block = block_of(routines, part);
    Effect effect = exactly(0, 0);
    for (uint32_t at = block->first; at < block->first + block->count; at++)
        effect = then(effect, effect_of_instruction(routines->program, block, at));
    return then(effect, effect_of_exit(routines, part));
}

// One pass over a run of parts, from a height of 0 at the first.
typedef struct {
    uint32_t first, count;
    Range *heights; // on entry to each
    double *needs;  // of the parts before each, and then of them all
    Range returns;
    Range rounds;        // on the edges back to the first part
    bool shrinks, grows; // some other loop does that to the stack
} Survey;

static void follow_edge(Survey *survey, uint32_t from, uint32_t to, Range height) {
    uint32_t index = to - survey->first;
    if (index >= survey->count)
        return;
    if (index == 0) {
        survey->rounds = join(survey->rounds, height);
    } else if (to > from) {
        survey->heights[index] = join(survey->heights[index], height);
    } else {
        survey->shrinks |= height.low < survey->heights[index].low;
        survey->grows |= height.high > survey->heights[index].high;
    }
}

static bool may_return(const Exit *exit) {
    return exit->kind == EXIT_RETURN || (exit->kind == EXIT_JUMP && exit->label == NONE);
}

static Survey survey_parts(const Routines *routines, const Routine *routine, uint32_t first,
                           uint32_t count) {
    Survey survey = {first,
                     count,
                     NEW_ARRAY(Range, count),
                     NEW_ARRAY(double, count + 1),
                     .returns = no_height,
                     .rounds = no_height};
    for (uint32_t i = 1; i < count; i++)
        survey.heights[i] = no_height;
    for (uint32_t i = 0; i < count; i++) {
        const Part *part = &routine->parts.items[first + i];
        Effect after =
            then((Effect){survey.needs[i], survey.heights[i]}, effect_of_part(routines, part));
        survey.needs[i + 1] = after.needs;
        if (may_return(&block_of(routines, part)->exit))
            survey.returns = join(survey.returns, after.change);
        for (uint32_t k = 0; k < part->successor_count; k++)
            follow_edge(&survey, first + i, part->successors[k], after.change);
    }
    return survey;
}

// Frees the survey, and gives the effect of getting to one of its ends.
static Effect conclude(Survey *survey, Range end) {
    Effect effect = {survey->shrinks ? INFINITY : survey->needs[survey->count], end};
    if (survey->shrinks && !is_empty_range(end))
        effect.change.low = -INFINITY;
    if (survey->grows && !is_empty_range(end))
        effect.change.high = INFINITY;
    free(survey->heights);
    free(survey->needs);
    return effect;
}

Effect effect_of_round(const Routines *routines, const Routine *routine, uint32_t header) {
    uint32_t count = routine->parts.items[header].last_latch - header + 1;
    Survey survey = survey_parts(routines, routine, header, count);
    return conclude(&survey, survey.rounds);
}

static Effect measure(const Routines *routines, Routine *routine) {
    if (!routine->parts.count)
        return unknown_effect;
    Survey survey = survey_parts(routines, routine, 0, routine->parts.count);
    survey.shrinks |= survey.rounds.low < 0;
    survey.grows |= survey.rounds.high > 0;
    for (uint32_t i = 0; i < survey.count; i++) {
        double held = survey.heights[i].low + survey.needs[i];
        routine->parts.items[i].height = survey.heights[i];
        routine->parts.items[i].held = isfinite(held) && !survey.shrinks ? held : 0;
    }
    return conclude(&survey, survey.returns);
}

// Says whether the routine's effect has changed. An uneven one is left open, so that its callers
// are not uneven on its account.
static bool update(const Routines *routines, Routine *routine, uint32_t changes) {
    Effect old = routine->effect;
    Effect new = measure(routines, routine);
    if (new.change.low < new.change.high && isfinite(new.change.high - new.change.low)) {
        routine->uneven = new.change;
        new.change.high = INFINITY;
    }
    new = (Effect){fmax(old.needs, new.needs), join(old.change, new.change)};
    routine->effect = new = changes < MAX_CHANGES ? new : unknown_effect;
    return new.needs != old.needs || new.change.low != old.change.low ||
           new.change.high != old.change.high;
}

static Indices callees_first(const Routines *routines) {
    uint32_t root = routines->all.count;
    Digraph calls = digraph_new(root + 1);
    for (uint32_t i = 0; i < root; i++) {
        PUSH(calls.successors[root], i);
        FOR_EACH (caller, routines->all.items[i].callers)
            PUSH(calls.successors[caller->routine], i);
    }
    Indices order = digraph_postorder(&calls, root);
    order.count--;
    digraph_free(&calls);
    return order;
}

void measure_routines(Routines *routines) {
    Indices order = callees_first(routines);
    bool *is_settled = NEW_ARRAY(bool, order.count);
    uint32_t *changes = NEW_ARRAY(uint32_t, order.count);
    FOR_EACH (routine, routines->all)
        routine->effect = (Effect){0, no_height};
    for (bool is_stable = false; !is_stable;) {
        is_stable = true;
        FOR_EACH (index, order) {
            Routine *routine = &routines->all.items[*index];
            while (!is_settled[*index]) {
                is_settled[*index] = true;
                if (!update(routines, routine, changes[*index]++))
                    break;
                is_stable = false;
                FOR_EACH (caller, routine->callers)
                    is_settled[caller->routine] = false;
            }
        }
    }
    VECTOR_FREE(order);
    free(is_settled);
    free(changes);
}

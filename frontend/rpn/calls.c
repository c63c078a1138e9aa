// What a call does to the estimates on the stack.
#include "frontend/rpn/survey.h"

// Bounds the survey's own recursion.
enum {
    DEEPEST_WALK = 500
};

// The joint effect of the callees that return.
typedef struct {
    bool returns, is_irregular;
    uint32_t taken;
    int growth;
} Effect;

static void pass_inputs(const Cursor *cursor, Indices callees) {
    Survey *survey = cursor->survey;
    FOR_EACH (index, callees)
        for (uint32_t i = 0; i < MOST_PASSED && !survey->is_blind; i++)
            rpn_survey_include(survey, &survey->routines.items[*index]->inputs[i],
                               rpn_peek(cursor, i));
}

static void visit(Cursor *cursor, uint32_t index, Position position) {
    Survey *survey = cursor->survey;
    Routine *callee = survey->routines.items[index];
    callee->has_several_callers |=
        callee->caller && (callee->caller != cursor->routine || callee->called_at != position);
    callee->caller = cursor->routine;
    callee->called_at = position;
    if (!is_reached(survey, callee) && survey->depth < DEEPEST_WALK)
        rpn_survey_walk(survey, callee);
    if (!is_reached(survey, callee))
        PUSH(survey->postponed, index);
    cursor->routine->may_recurse |=
        callee->is_active || callee->may_recurse || !is_reached(survey, callee);
}

static Effect joint_effect(const Survey *survey, Indices callees, Frequency frequency) {
    // The survey goes on past a missing file, so as to warn of the next.
    Effect effect = {.returns = frequency != CALLED_ONCE || !callees.count || survey->is_blind,
                     .is_irregular = survey->is_blind};
    FOR_EACH (index, callees) {
        const Routine *callee = survey->routines.items[*index];
        effect.is_irregular |= callee->is_irregular;
        if (!callee->returns)
            continue;
        int growth = (int)callee->outputs.count - (int)callee->taken;
        effect.is_irregular |= effect.returns && growth != effect.growth;
        effect.returns = true;
        effect.growth = growth;
        if (callee->taken > effect.taken)
            effect.taken = callee->taken;
    }
    return effect;
}

static void apply_regular(Cursor *cursor, Indices callees, Effect effect, Frequency frequency) {
    Survey *survey = cursor->survey;
    Estimate before[MOST_PASSED];
    for (uint32_t i = effect.taken; i--;)
        before[i] = rpn_pop(cursor);
    for (uint32_t slot = 0; (int)slot < (int)effect.taken + effect.growth; slot++) {
        Estimate after = frequency == CALLED_ONCE ? (Estimate){0} : before[slot];
        FOR_EACH (index, callees) {
            const Routine *callee = survey->routines.items[*index];
            if (!callee->returns)
                continue;
            uint32_t untouched = effect.taken - callee->taken;
            rpn_estimate_include(&survey->spellings, &after,
                                 slot < untouched ? before[slot]
                                                  : callee->outputs.items[slot - untouched]);
        }
        PUSH(cursor->stack, after);
    }
}

static void apply_irregular(Cursor *cursor, Indices callees) {
    Survey *survey = cursor->survey;
    rpn_lose_track(cursor);
    FOR_EACH (index, callees)
        FOR_EACH (output, survey->routines.items[*index]->outputs)
            rpn_survey_include(survey, &survey->strays, *output);
}

void rpn_survey_call(Cursor *cursor, const Term *term, Estimate name, Frequency frequency) {
    Indices callees = rpn_routines_named(cursor->survey, name, term);
    pass_inputs(cursor, callees);
    FOR_EACH (index, callees)
        visit(cursor, *index, term->position);
    Effect effect = joint_effect(cursor->survey, callees, frequency);
    cursor->is_dead = !effect.returns;
    if (effect.is_irregular)
        apply_irregular(cursor, callees);
    else if (effect.returns)
        apply_regular(cursor, callees, effect, frequency);
    if (frequency == CALLED_IN_LOOP) {
        pass_inputs(cursor, callees);
        cursor->routine->computes_loops |= !is_settled(name);
    }
    VECTOR_FREE(callees);
}

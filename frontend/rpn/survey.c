// Walks the routines in rounds, from the main one, until no estimate grows.
#include "frontend/rpn/survey.h"

enum {
    // So many let the sources of a sum come back to it.
    FEWEST_ROUNDS = 4,
    // An estimate may creep along a chain of variables by one link a round. Past this, go blind.
    MOST_ROUNDS = 30
};

void rpn_survey_include(Survey *survey, Estimate *into, Estimate other) {
    survey->has_changed |= rpn_estimate_include(&survey->spellings, into, other);
}

Estimate rpn_peek(const Cursor *cursor, uint32_t depth) {
    if (depth < cursor->stack.count)
        return cursor->stack.items[cursor->stack.count - 1 - depth];
    if (cursor->survey->is_blind)
        return rpn_estimate_of_kinds(KIND_ANY);
    uint32_t input = cursor->taken + depth - cursor->stack.count;
    return cursor->is_lost || input >= MOST_PASSED ? cursor->survey->strays
                                                   : cursor->routine->inputs[input];
}

Estimate rpn_pop(Cursor *cursor) {
    Estimate top = rpn_peek(cursor, 0);
    if (cursor->stack.count)
        cursor->stack.count--;
    else if (++cursor->taken > MOST_PASSED)
        rpn_lose_track(cursor);
    return top;
}

// The inputs that are left join the strays too, when the callers find the routine irregular.
void rpn_lose_track(Cursor *cursor) {
    FOR_EACH (estimate, cursor->stack)
        rpn_survey_include(cursor->survey, &cursor->survey->strays, *estimate);
    cursor->stack.count = 0;
    cursor->is_lost = true;
    cursor->survey->has_changed |= !cursor->routine->is_irregular;
    cursor->routine->is_irregular = true;
}

static void record_return(Cursor *cursor) {
    Survey *survey = cursor->survey;
    Routine *routine = cursor->routine;
    if (routine->is_irregular || cursor->stack.count > MOST_PASSED)
        rpn_lose_track(cursor);
    bool is_same_shape = routine->is_irregular || (routine->taken == cursor->taken &&
                                                   routine->outputs.count == cursor->stack.count);
    if (!routine->returns || !is_same_shape) {
        survey->has_changed = routine->returns = true;
        routine->taken = cursor->taken;
        for (routine->outputs.count = 0; routine->outputs.count < cursor->stack.count;)
            PUSH(routine->outputs, (Estimate){0});
    }
    for (uint32_t i = 0; i < cursor->stack.count; i++)
        rpn_survey_include(survey, &routine->outputs.items[i], cursor->stack.items[i]);
}

void rpn_survey_walk(Survey *survey, Routine *routine) {
    Cursor cursor = {.survey = survey, .routine = routine};
    routine->round = survey->round;
    routine->is_active = true;
    survey->depth++;
    for (uint32_t i = 0; i < routine->terms.count && !cursor.is_dead; i++)
        rpn_survey_term(&cursor, &routine->terms.items[i]);
    if (!cursor.is_dead)
        record_return(&cursor);
    survey->depth--;
    routine->is_active = false;
    VECTOR_FREE(cursor.stack);
}

static void run_round(Survey *survey) {
    survey->round++;
    survey->has_changed = false;
    PUSH(survey->postponed, 0);
    while (survey->postponed.count) {
        Routine *routine = survey->routines.items[POP(survey->postponed)];
        if (!is_reached(survey, routine))
            rpn_survey_walk(survey, routine);
    }
}

void rpn_survey_run(Survey *survey, uint32_t main) {
    rpn_survey_add_file(survey, survey->folder.main_name, main);
    Routine *first = survey->routines.items[0];
    first->is_named = first->has_several_callers = true;
    do {
        survey->is_blind |= survey->round == MOST_ROUNDS;
        run_round(survey);
    } while (survey->has_changed || survey->round < FEWEST_ROUNDS);
}

void rpn_survey_free(Survey *survey) {
    FOR_EACH (routine, survey->routines) {
        VECTOR_FREE((*routine)->terms);
        VECTOR_FREE((*routine)->outputs);
        free(*routine);
    }
    free((void *)survey->routines.items);
    VECTOR_FREE(survey->variables);
    VECTOR_FREE(survey->postponed);
    names_free(&survey->file_routines);
    names_free(&survey->instruction_routines);
    names_free(&survey->variable_indices);
    table_free(&survey->site_numbers);
    rpn_spellings_free(&survey->spellings);
    rpn_close_folder(&survey->folder);
}

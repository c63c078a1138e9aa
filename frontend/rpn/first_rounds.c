// A sum of floats starts as `:0 =sum`, so all through the loop it may be an integer or a float, and
// is tested at each use. If the first round runs a copy of the body, the others see only a float.
#include "frontend/rpn/translator.h"

enum {
    MOST_TERMS_COPIED = 200
};

// `while` itself may store True, but only in a variable that has no value.
static bool changes_kind(Kinds kinds) {
    return (kinds & KIND_INTEGER) && (kinds & (KIND_FLOAT | KIND_FALSE));
}

static bool is_worth_copying(Survey *survey, const Routine *body) {
    if (survey->is_blind || body->may_recurse || body->terms.count > MOST_TERMS_COPIED)
        return false;
    bool settles_variable = false;
    FOR_EACH (term, body->terms) {
        if (term->word == RPN_FOR || term->word == RPN_WHILE || term->word == RPN_REPEAT)
            return false;
        uint32_t variable =
            names_get(&survey->variable_indices, term->text.bytes, term->text.length);
        if (term->word == RPN_STORE && variable != NONE)
            settles_variable |= changes_kind(survey->variables.items[variable].estimate.kinds);
    }
    return settles_variable;
}

uint32_t rpn_copy_for_first_round(Translator *translator, Callee body) {
    if (!is_settled(body.name))
        return NONE;
    Indices routines = rpn_routines_named(translator->survey, body.name, translator->term);
    const Routine *routine =
        routines.count ? translator->survey->routines.items[routines.items[0]] : NULL;
    VECTOR_FREE(routines);
    if (!routine || routine->has_several_callers || !is_worth_copying(translator->survey, routine))
        return NONE;
    Copy copy = {routine->index, blocks_add_label(translator->program, routine->name.bytes,
                                                  TP_LABEL_LISTED, routine->position)};
    PUSH(translator->first_rounds, copy);
    return copy.label;
}

// What each word does to the estimates.
#include "frontend/rpn/survey.h"

enum {
    MOST_OPERANDS = 4,
    INPUT_BITS = 61, // a prime, so that evenly spaced words seldom share a bit
};

Inputs rpn_input_at(const Term *term) {
    return (Inputs)1 << term->position % INPUT_BITS;
}

ForForms rpn_forms_of_for(const Survey *survey, Estimate third) {
    bool is_name = rpn_may_be_other_text(&survey->spellings, third);
    bool is_start = (third.kinds & ~KIND_TEXT) || rpn_may_be_numeral(&survey->spellings, third);
    return (ForForms){.with_start = is_start || !is_name, .without_start = is_name};
}

static Estimate fetch(Survey *survey, Slice name) {
    uint32_t index = rpn_variable_named(survey, name);
    return survey->is_blind ? rpn_estimate_of_kinds(KIND_ANY)
                            : survey->variables.items[index].estimate;
}

static void store(Survey *survey, uint32_t index, Estimate value) {
    survey->variables.items[index].is_stored = true;
    rpn_survey_include(survey, &survey->variables.items[index].estimate, value);
}

// A loop stores `stored` in its variable, and makes some use of what that holds.
static void use_loop_variable(Cursor *cursor, Estimate name, Estimate stored, Inputs *use) {
    Survey *survey = cursor->survey;
    Indices variables = rpn_variables_named(survey, name);
    FOR_EACH (index, variables) {
        store(survey, *index, stored);
        *use |= survey->variables.items[*index].estimate.inputs;
    }
    if (name.computed)
        survey->examined |= stored.inputs;
    cursor->routine->computes_loops |= !is_settled(name);
    VECTOR_FREE(variables);
}

static void step_for(Cursor *cursor, const Term *term, Estimate third, Estimate file) {
    Survey *survey = cursor->survey;
    ForForms forms = rpn_forms_of_for(survey, third);
    Estimate counter = rpn_estimate_of_kinds(KIND_INTEGER);
    if (forms.without_start)
        use_loop_variable(cursor, third, counter, &survey->counted);
    if (forms.with_start) {
        rpn_estimate_include(&survey->spellings, &counter, third);
        use_loop_variable(cursor, rpn_peek(cursor, 0), counter, &survey->counted);
    }
    if (forms.with_start && forms.without_start)
        rpn_lose_track(cursor);
    else if (forms.with_start)
        rpn_pop(cursor);
    rpn_survey_call(cursor, term, file, CALLED_IN_LOOP);
}

// A line such as "5" equals the text "05" only if it is taken for a number.
static void compare_line(Survey *survey, Estimate line, Estimate other) {
    if (rpn_may_be_numeral(&survey->spellings, other))
        survey->examined |= line.inputs;
    if (other.kinds & KIND_NUMBER)
        survey->counted |= line.inputs;
}

Estimate rpn_result_of(const Cursor *cursor, const Term *term) {
    Spellings *spellings = &cursor->survey->spellings;
    const WordRow *row = &rpn_rows[term->word];
    bool is_binary = strlen(row->operands) == 2;
    Estimate a = rpn_peek(cursor, is_binary);
    Estimate b = rpn_peek(cursor, 0);
    Estimate result = rpn_estimate_of_kinds(row->result);
    if (row->result == KIND_AS_OPERANDS)
        result = rpn_estimate_of_kinds(
            arithmetic_kinds(rpn_likely_numbers(spellings, a), rpn_likely_numbers(spellings, b)));
    switch (term->word) {
    case RPN_CONCAT: return rpn_estimate_of_join(spellings, a, slice_of(""), b);
    case RPN_JOIN: return rpn_estimate_of_join(spellings, a, slice_of(" "), b);
    case RPN_BAR:
        result = rpn_estimate_of_kinds(KIND_BOOLEAN |
                                       ((a.kinds | b.kinds) & KIND_NUMBER ? KIND_INTEGER : 0));
        break;
    case RPN_IN: result.inputs = rpn_input_at(term); break;
    default: break;
    }
    if ((result.kinds & KIND_INTEGER) && *row->operands)
        rpn_estimate_growth(cursor, term, a, is_binary ? b : (Estimate){0}, &result);
    return result;
}

static void step_word(Cursor *cursor, const Term *term, const Estimate *operands) {
    Survey *survey = cursor->survey;
    Estimate a = operands[0];
    Estimate b = operands[1];
    switch (term->word) {
    case RPN_LITERAL:
        PUSH(cursor->stack, rpn_estimate_of_literal(&survey->spellings, term->text));
        break;
    case RPN_FETCH: PUSH(cursor->stack, fetch(survey, term->text)); break;
    case RPN_STORE: store(survey, rpn_variable_named(survey, term->text), a); break;
    case RPN_CALL:
        rpn_survey_call(cursor, term, rpn_estimate_of_literal(&survey->spellings, term->text),
                        CALLED_ONCE);
        break;
    case RPN_IF:
        rpn_survey_call(cursor, term, b, a.kinds == KIND_TRUE ? CALLED_ONCE : CALLED_PERHAPS);
        break;
    case RPN_WHILE:
        use_loop_variable(cursor, a, rpn_estimate_of_kinds(KIND_TRUE), &survey->tested);
        rpn_survey_call(cursor, term, b, CALLED_IN_LOOP);
        break;
    case RPN_REPEAT: rpn_survey_call(cursor, term, b, CALLED_IN_LOOP); break;
    case RPN_FOR: step_for(cursor, term, a, operands[2]); break;
    case RPN_DUP:
    case RPN_SWAP:
        PUSH(cursor->stack, term->word == RPN_DUP ? a : b);
        PUSH(cursor->stack, a);
        break;
    case RPN_EQUALS:
    case RPN_DIFFERS:
        compare_line(survey, a, b);
        compare_line(survey, b, a);
        break;
    case RPN_BAR: survey->examined |= a.inputs | b.inputs; break;
    case RPN_INFO: survey->examined = ~(Inputs)0; break;
    case RPN_READ: rpn_load_files_named(survey, a, term); break;
    case RPN_WRITE: rpn_load_files_named(survey, b, term); break;
    default: break;
    }
}

void rpn_survey_term(Cursor *cursor, const Term *term) {
    if (term->word >= RPN_WORD_COUNT)
        return;
    Survey *survey = cursor->survey;
    const WordRow *row = &rpn_rows[term->word];
    Estimate result = row->result ? rpn_result_of(cursor, term) : (Estimate){0};
    Estimate operands[MOST_OPERANDS] = {0};
    for (size_t i = strlen(row->operands); i--;) {
        operands[i] = rpn_pop(cursor);
        if (row->operands[i] == 'n')
            survey->counted |= operands[i].inputs;
        if (row->operands[i] == 'b')
            survey->tested |= operands[i].inputs;
    }
    step_word(cursor, term, operands);
    if (row->result)
        PUSH(cursor->stack, result);
}

#include "frontend/rpn/translator.h"

// Converts the top so many values, at most three, and leaves them in their order.
static void emit_as_texts(Translator *translator, uint32_t count) {
    Kinds kinds = 0;
    for (uint32_t depth = 1; depth < count; depth++)
        kinds |= rpn_operand(translator, depth).kinds;
    for (uint32_t depth = kinds == KIND_TEXT ? 1 : count; depth--;) {
        if (count > 1 && kinds != KIND_TEXT)
            apply(translator, count == 2 ? OP_SWAP : OP_ROT);
        rpn_emit_as_text(translator, rpn_operand(translator, depth).kinds);
    }
}

static bool is_followed_by_call(const Translator *translator) {
    const Term *next = translator->term + 1;
    return next <= &LAST(translator->cursor.routine->terms) &&
           (next->word == RPN_IF || next->word == RPN_REPEAT || next->word == RPN_WHILE ||
            next->word == RPN_FOR);
}

static void emit_concat(Translator *translator) {
    Estimate left = rpn_peek(&translator->cursor, 1);
    if (is_followed_by_call(translator) && is_settled(left) && !translator->options.trace) {
        translator->name_prefix = rpn_estimate_spelling(&translator->survey->spellings, left, 0);
        translator->name_kinds = rpn_operand(translator, 0).kinds;
        apply(translator, OP_NIP);
        return;
    }
    emit_as_texts(translator, 2);
    apply(translator, OP_CONCAT);
}

// The left text comes first, since it may be long and appending to it is cheap.
static void emit_join(Translator *translator, const char *between) {
    emit_as_texts(translator, 2);
    apply(translator, OP_SWAP);
    push_text(translator, slice_of(between));
    APPLY(translator, OP_CONCAT, OP_SWAP, OP_CONCAT);
}

static void emit_on_texts(Translator *translator, OpCode op) {
    emit_as_texts(translator, (uint32_t)strlen(rpn_rows[translator->term->word].operands));
    apply(translator, op);
}

static void emit_file_access(Translator *translator, OpCode op) {
    const Folder *folder = &translator->survey->folder;
    emit_as_texts(translator, op == OWN_WRITE ? 2 : 1);
    push_text(translator, slice_of(translator->options.standalone ? "" : folder->path));
    push_text(translator, slice_of(folder->extension));
    APPLY(translator, OWN_PATH, op);
}

static void emit_input(Translator *translator) {
    Inputs input = rpn_input_at(translator->term);
    apply(translator, OWN_INPUT);
    if (!(input & rpn_integer_inputs(translator->survey)))
        return;
    push_value(translator, tp_from_boolean((input & translator->survey->tested) != 0));
    apply(translator, OWN_AS_INTEGER);
    rpn_assume_type(translator, TP_TYPE_INT64);
}

static void emit_info(Translator *translator) {
    if (translator->cursor.routine->is_instruction)
        load(translator, translator->repeat_piece);
    else
        push_integer(translator, translator->term->piece);
    apply(translator, OWN_INFO);
}

static void emit_or(Translator *translator, Operand a, Operand b) {
    rpn_emit_as_truth(translator, b.kinds);
    apply(translator, OP_SWAP);
    rpn_emit_as_truth(translator, a.kinds);
    apply(translator, OP_OR);
}

static void emit_unfinished(Translator *translator) {
    bool is_repeated = translator->cursor.routine->is_instruction;
    if (is_repeated)
        push_text(translator, translator->term->text);
    rpn_emit_failure(translator, is_repeated ? OWN_FAIL_REPEATED : OWN_FAIL_AT_END);
}

static void emit_term(Translator *translator, const Term *term) {
    Operand under = rpn_operand(translator, 1);
    Operand top = rpn_operand(translator, 0);
    translator->expects_big =
        term->word < RPN_WORD_COUNT && rpn_result_of(&translator->cursor, term).may_be_big;
    switch (term->word) {
    case RPN_PLUS:
    case RPN_MINUS:
    case RPN_MULTIPLY:
    case RPN_DIVIDE:
    case RPN_SLASH:
    case RPN_MODULUS:
    case RPN_POWER:
    case RPN_LESS:
    case RPN_GREATER:
    case RPN_AT_MOST:
    case RPN_AT_LEAST: rpn_emit_binary(translator, term->word, under, top); break;
    case RPN_NEGATE: rpn_emit_negate(translator, top); break;
    case RPN_INCREMENT:
    case RPN_DECREMENT: rpn_emit_step(translator, term->word, top); break;
    case RPN_SQRT: rpn_emit_function(translator, OP_SQRT, top); break;
    case RPN_SIN: rpn_emit_function(translator, OP_SIN, top); break;
    case RPN_COS: rpn_emit_function(translator, OP_COS, top); break;
    case RPN_TAN: rpn_emit_function(translator, OP_TAN, top); break;
    case RPN_DIST: rpn_emit_distance(translator); break;
    case RPN_EQUALS: rpn_emit_equals(translator, under, top); break;
    case RPN_DIFFERS:
        rpn_emit_equals(translator, under, top);
        apply(translator, OP_NOT);
        break;
    case RPN_OR: emit_or(translator, under, top); break;
    case RPN_BAR: rpn_emit_bar(translator, under, top); break;
    case RPN_CONCAT: emit_concat(translator); break;
    case RPN_JOIN: emit_join(translator, " "); break;
    case RPN_JOIN_LINE: emit_join(translator, "\n"); break;
    case RPN_STARTS: emit_on_texts(translator, OP_STARTSWITH); break;
    case RPN_ENDS: emit_on_texts(translator, OP_ENDSWITH); break;
    case RPN_SUB: emit_on_texts(translator, OWN_SUBSTITUTE); break;
    case RPN_RND: apply(translator, OWN_RANDOM); break;
    case RPN_RND_STR: apply(translator, OWN_LETTERS); break;
    case RPN_DUP: apply(translator, OP_DUP); break;
    case RPN_SWAP: apply(translator, OP_SWAP); break;
    case RPN_DROP: apply(translator, OP_DROP); break;
    case RPN_SIZE: APPLY(translator, OP_DEPTH, OP_NUMBER_TO_INT64); break;
    case RPN_ECHO: apply(translator, OWN_ECHO); break;
    case RPN_IN: emit_input(translator); break;
    case RPN_TIME: apply(translator, OP_TIME); break;
    case RPN_INFO: emit_info(translator); break;
    case RPN_WRITE: emit_file_access(translator, OWN_WRITE); break;
    case RPN_READ: emit_file_access(translator, OWN_READ); break;
    case RPN_IF: rpn_emit_if(translator); break;
    case RPN_REPEAT: rpn_emit_repeat(translator); break;
    case RPN_WHILE: rpn_emit_while(translator); break;
    case RPN_FOR: rpn_emit_for(translator); break;
    case RPN_LITERAL: rpn_emit_literal(translator, term->text); break;
    case RPN_FETCH: rpn_emit_fetch(translator, term->text); break;
    case RPN_STORE: rpn_emit_store(translator, term->text); break;
    case RPN_CALL:
        rpn_emit_call(translator, (Callee){.name = rpn_estimate_of_literal(
                                               &translator->survey->spellings, term->text)});
        break;
    case RPN_UNFINISHED: emit_unfinished(translator); break;
    case RPN_UNKNOWN: break;
    }
}

static void emit_routine(Translator *translator, Copy copy) {
    Routine *routine = translator->survey->routines.items[copy.routine];
    translator->cursor = (Cursor){.survey = translator->survey, .routine = routine};
    translator->at = routine->position;
    rpn_warn_of_words(translator, routine);
    place(translator, copy.label);
    rpn_begin_loop_state(translator, routine);
    for (uint32_t i = 0; i < routine->terms.count && !translator->cursor.is_dead; i++) {
        translator->term = &routine->terms.items[i];
        translator->at = translator->term->position;
        emit_term(translator, translator->term);
        if (translator->options.trace && !routine->is_instruction)
            apply(translator, OP_TRACE);
        rpn_survey_term(&translator->cursor, translator->term);
    }
    blocks_return(translator->program, translator->at);
    rpn_emit_detours(translator);
    VECTOR_FREE(translator->cursor.stack);
}

static void emit_helpers(Translator *translator) {
    for (Helper helper = 0; helper < HELPER_COUNT; helper++) {
        if (translator->helpers[helper] == NONE)
            continue;
        place(translator, translator->helpers[helper]);
        if (helper == HELPER_FETCH || helper == HELPER_STORE)
            rpn_emit_variable_helper(translator, helper);
        else
            rpn_emit_call_helper(translator, helper);
        rpn_emit_detours(translator);
    }
}

static void declare(Translator *translator) {
    const Survey *survey = translator->survey;
    rpn_declare_variables(translator);
    translator->labels = NEW_ARRAY(uint32_t, survey->routines.count);
    for (uint32_t i = 0; i < survey->routines.count; i++) {
        const Routine *routine = survey->routines.items[i];
        if (is_reached(survey, routine))
            translator->labels[i] = blocks_add_label(
                translator->program, routine->name.bytes ? routine->name.bytes : "",
                routine->is_instruction ? TP_LABEL_HELPER : TP_LABEL_LISTED, routine->position);
    }
    for (Helper helper = 0; helper < HELPER_COUNT; helper++)
        translator->helpers[helper] = NONE;
    bool repeats_info = names_get(&survey->instruction_routines, "info", strlen("info")) != NONE;
    translator->repeat_piece = repeats_info ? rpn_new_global(translator, "position") : NONE;
}

// The start comes last, when all that it must set up is known. It calls the main file by a label
// that no backtrace lists.
void rpn_translate(Translator *translator) {
    const Survey *survey = translator->survey;
    Position main_position = translator->at = survey->routines.items[0]->position;
    declare(translator);
    uint32_t start = rpn_new_label(translator);
    uint32_t main = rpn_new_label(translator);
    blocks_start(translator->program);
    jump(translator, start);
    place(translator, main);
    for (uint32_t i = 0; i < survey->routines.count; i++)
        if (is_reached(survey, survey->routines.items[i]))
            emit_routine(translator, (Copy){i, translator->labels[i]});
    translator->options.warn = false;
    FOR_EACH (copy, translator->first_rounds)
        emit_routine(translator, *copy);
    translator->at = main_position;
    emit_helpers(translator);
    place(translator, start);
    rpn_emit_first_values(translator);
    call(translator, main);
    blocks_finish(translator->program, main_position);

    free(translator->labels);
    free(translator->globals);
    table_free(&translator->set_at);
    VECTOR_FREE(translator->first_rounds);
    VECTOR_FREE(translator->big_literals);
    VECTOR_FREE(translator->detours);
}

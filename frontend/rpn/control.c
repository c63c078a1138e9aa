// `if` and the loops. A loop keeps its state in hidden globals, since its body may use the whole
// stack.
#include "frontend/rpn/translator.h"

static bool has_counting_loop(const Routine *routine) {
    FOR_EACH (term, routine->terms)
        if (term->word == RPN_FOR || term->word == RPN_REPEAT)
            return true;
    return false;
}

static uint32_t new_loop_global(Translator *translator, const Routine *routine, const char *name) {
    uint32_t global = rpn_new_global(translator, name);
    if (routine->may_recurse)
        blocks_emit(translator->program, INSTRUCTION_LOCAL, global, translator->at);
    return global;
}

void rpn_begin_loop_state(Translator *translator, const Routine *routine) {
    translator->loop = (LoopState){NONE, NONE, NONE};
    if (has_counting_loop(routine))
        translator->loop.limit = new_loop_global(translator, routine, "limit");
    if (routine->computes_loops) {
        translator->loop.file = new_loop_global(translator, routine, "file");
        translator->loop.variable = new_loop_global(translator, routine, "variable");
    }
}

static void jump_unless(Translator *translator, uint32_t label) {
    apply(translator, OP_NOT);
    jump_if(translator, label);
}

void rpn_emit_if(Translator *translator) {
    Callee callee = rpn_take_callee(translator);
    Kinds condition = rpn_operand(translator, 1).kinds;
    bool is_named = is_settled(callee.name);
    if (is_named)
        rpn_emit_drop(translator);
    else
        apply(translator, OP_SWAP);
    uint32_t done = rpn_new_label(translator);
    // Without a branch, the file may change the height of the stack and still keep it in registers.
    if (condition == KIND_TRUE) {
        rpn_emit_drop(translator);
    } else {
        rpn_emit_as_truth(translator, condition);
        jump_unless(translator, is_named ? done : rpn_detour(translator, OP_DROP, done));
    }
    rpn_emit_call(translator, callee);
    place(translator, done);
}

static Callee take_body(Translator *translator) {
    Callee body = rpn_take_callee(translator);
    if (is_settled(body.name))
        rpn_emit_drop(translator);
    else
        store(translator, translator->loop.file);
    return body;
}

static void call_body(Translator *translator, Callee body) {
    if (!is_settled(body.name))
        load(translator, translator->loop.file);
    rpn_emit_call(translator, body);
}

void rpn_emit_repeat(Translator *translator) {
    uint32_t counted = rpn_new_label(translator);
    uint32_t done = rpn_new_label(translator);
    Callee body = take_body(translator);
    rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, rpn_detour(translator, OWN_COUNT, counted));
    place(translator, counted);
    apply(translator, OP_DUP);
    push_integer(translator, 1);
    apply(translator, OP_ILT);
    jump_if(translator, done);
    push_integer(translator, 1);
    apply(translator, OP_ISUB);
    store(translator, translator->loop.limit);
    if (translator->repeat_piece != NONE && !translator->cursor.routine->is_instruction) {
        push_integer(translator, translator->term->piece);
        store(translator, translator->repeat_piece);
    }
    call_body(translator, body);
    load(translator, translator->loop.limit);
    jump(translator, counted);
    place(translator, done);
    apply(translator, OP_DROP);
}

typedef struct {
    uint32_t index; // NONE if its name is computed, and so kept in the loop's state
    Operand value;
} LoopVariable;

// Pops its name, which was at this depth before the word.
static LoopVariable take_variable(Translator *translator, uint32_t depth) {
    Survey *survey = translator->survey;
    Estimate name = rpn_peek(&translator->cursor, depth);
    LoopVariable variable = {NONE, {.kinds = KIND_ANY, .numbers = KIND_NUMBER}};
    if (!is_settled(name)) {
        rpn_emit_as_text(translator, rpn_operand(translator, depth).kinds);
        store(translator, translator->loop.variable);
        return variable;
    }
    rpn_emit_drop(translator);
    uint32_t index = variable.index =
        rpn_variable_named(survey, rpn_estimate_spelling(&survey->spellings, name, 0));
    if (!survey->is_blind)
        variable.value = rpn_operand_of(translator, survey->variables.items[index].estimate);
    return variable;
}

static void access_variable(Translator *translator, LoopVariable variable, Helper access) {
    if (variable.index != NONE) {
        (access == HELPER_FETCH ? load : store)(translator, translator->globals[variable.index]);
        return;
    }
    load(translator, translator->loop.variable);
    call(translator, rpn_helper(translator, access));
}

static void store_if_unset(Translator *translator, LoopVariable variable, TpValue value) {
    uint32_t done = rpn_new_label(translator);
    access_variable(translator, variable, HELPER_FETCH);
    blocks_test_type(translator->program, TP_TYPE_ANY & ~TP_TYPE_NULL, translator->at);
    jump_if(translator, done);
    push_value(translator, value);
    access_variable(translator, variable, HELPER_STORE);
    place(translator, done);
}

void rpn_emit_while(Translator *translator) {
    uint32_t test = rpn_new_label(translator);
    uint32_t done = rpn_new_label(translator);
    Callee body = take_body(translator);
    LoopVariable variable = take_variable(translator, 1);
    store_if_unset(translator, variable, TP_TRUE);
    if (variable.index != NONE)
        rpn_note_set(translator, variable.index);
    place(translator, test);
    access_variable(translator, variable, HELPER_FETCH);
    rpn_emit_as_truth(translator, variable.value.kinds);
    jump_unless(translator, done);
    call_body(translator, body);
    jump(translator, test);
    place(translator, done);
}

static Operand take_end(Translator *translator) {
    Operand end = rpn_operand(translator, 1);
    if (end.constant.kind) {
        rpn_emit_drop(translator);
        return (Operand){end.numbers, end.numbers, .constant = end.constant};
    }
    uint32_t done = rpn_new_label(translator);
    rpn_emit_toward_number(translator, end);
    if (end.kinds & ~(KIND_NUMBER | KIND_BOOLEAN))
        rpn_jump_unless_type(translator, 0, RPN_TYPE_NUMBER,
                             rpn_general_path(translator, OWN_NUMBER, end, end, end.numbers, done));
    place(translator, done);
    store(translator, translator->loop.limit);
    return (Operand){.kinds = KIND_NUMBER, .numbers = end.numbers};
}

// Returns the index of the variable, or NONE.
static uint32_t emit_counting(Translator *translator, bool has_start, Operand end, Callee body,
                              uint32_t done) {
    if (has_start)
        apply(translator, OP_SWAP);
    LoopVariable variable = take_variable(translator, 2 + has_start);
    if (has_start)
        access_variable(translator, variable, HELPER_STORE);
    else
        store_if_unset(translator, variable, rpn_from_small(0));

    uint32_t test = rpn_new_label(translator);
    place(translator, test);
    access_variable(translator, variable, HELPER_FETCH);
    if (end.constant.kind)
        rpn_emit_numeral(translator, end.constant);
    else
        load(translator, translator->loop.limit);
    rpn_emit_binary(translator, RPN_LESS, variable.value, end);
    jump_unless(translator, done);
    call_body(translator, body);
    access_variable(translator, variable, HELPER_FETCH);
    rpn_emit_step(translator, RPN_INCREMENT, variable.value);
    access_variable(translator, variable, HELPER_STORE);
    jump(translator, test);
    return variable.index;
}

// Under a start from `in`, a literal is all but sure to be the variable.
static void jump_if_name(Translator *translator, uint32_t label) {
    uint32_t is_start = rpn_new_label(translator);
    rpn_jump_unless_type(translator, 0, TP_TYPE_STRING, is_start);
    APPLY(translator, OP_DUP, OWN_IS_NAME);
    (is_settled(rpn_peek(&translator->cursor, 3)) ? jump_rarely_if : jump_if)(translator, label);
    place(translator, is_start);
}

void rpn_emit_for(Translator *translator) {
    ForForms forms = rpn_forms_of_for(translator->survey, rpn_peek(&translator->cursor, 2));
    uint32_t done = rpn_new_label(translator);
    Callee body = take_body(translator);
    Operand end = take_end(translator);
    if (forms.with_start && forms.without_start) {
        uint32_t without_start = rpn_new_label(translator);
        jump_if_name(translator, without_start);
        emit_counting(translator, true, end, body, done);
        place(translator, without_start);
        emit_counting(translator, false, end, body, done);
    } else {
        uint32_t variable = emit_counting(translator, forms.with_start, end, body, done);
        if (variable != NONE)
            rpn_note_set(translator, variable);
    }
    place(translator, done);
}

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

typedef struct {
    uint32_t index; // NONE if its name is computed, and so kept in the loop's state
    Operand value;
} LoopVariable;

typedef struct Loop {
    // Jumps to `done` unless there is another round.
    void (*test)(Translator *translator, const struct Loop *loop);
    bool increments;
    LoopVariable variable;
    Operand end;
    Callee body;
    uint32_t done;
} Loop;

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

// `copy` is the label to call in place of the body, or NONE.
static void emit_round(Translator *translator, const Loop *loop, uint32_t copy) {
    loop->test(translator, loop);
    if (!is_settled(loop->body.name))
        load(translator, translator->loop.file);
    if (copy == NONE)
        rpn_emit_call(translator, loop->body);
    else
        call(translator, copy);
    if (!loop->increments)
        return;
    access_variable(translator, loop->variable, HELPER_FETCH);
    rpn_emit_step(translator, RPN_INCREMENT, loop->variable.value);
    access_variable(translator, loop->variable, HELPER_STORE);
}

static void emit_loop(Translator *translator, const Loop *loop) {
    uint32_t copy = rpn_copy_for_first_round(translator, loop->body);
    if (copy != NONE)
        emit_round(translator, loop, copy);
    uint32_t again = rpn_new_label(translator);
    place(translator, again);
    emit_round(translator, loop, NONE);
    jump(translator, again);
}

static void count_down(Translator *translator, const Loop *loop) {
    load(translator, translator->loop.limit);
    push_integer(translator, 1);
    apply(translator, OP_ILT);
    jump_if(translator, loop->done);
    load(translator, translator->loop.limit);
    push_integer(translator, 1);
    apply(translator, OP_ISUB);
    store(translator, translator->loop.limit);
    if (translator->repeat_piece != NONE && !translator->cursor.routine->is_instruction) {
        push_integer(translator, translator->term->piece);
        store(translator, translator->repeat_piece);
    }
}

void rpn_emit_repeat(Translator *translator) {
    Loop loop = {count_down, .body = take_body(translator), .done = rpn_new_label(translator)};
    uint32_t counted = rpn_new_label(translator);
    rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, rpn_detour(translator, OWN_COUNT, counted));
    place(translator, counted);
    store(translator, translator->loop.limit);
    emit_loop(translator, &loop);
    place(translator, loop.done);
}

static void test_variable(Translator *translator, const Loop *loop) {
    access_variable(translator, loop->variable, HELPER_FETCH);
    rpn_emit_as_truth(translator, loop->variable.value.kinds);
    jump_unless(translator, loop->done);
}

void rpn_emit_while(Translator *translator) {
    Loop loop = {test_variable, .body = take_body(translator), .done = rpn_new_label(translator)};
    loop.variable = take_variable(translator, 1);
    store_if_unset(translator, loop.variable, TP_TRUE);
    if (loop.variable.index != NONE)
        rpn_note_set(translator, loop.variable.index);
    emit_loop(translator, &loop);
    place(translator, loop.done);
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

static void compare_with_end(Translator *translator, const Loop *loop) {
    access_variable(translator, loop->variable, HELPER_FETCH);
    if (loop->end.constant.kind)
        rpn_emit_numeral(translator, loop->end.constant);
    else
        load(translator, translator->loop.limit);
    rpn_emit_binary(translator, RPN_LESS, loop->variable.value, loop->end);
    jump_unless(translator, loop->done);
}

static void emit_counting(Translator *translator, Loop *loop, bool has_start) {
    if (has_start)
        apply(translator, OP_SWAP);
    loop->variable = take_variable(translator, 2 + has_start);
    if (has_start)
        access_variable(translator, loop->variable, HELPER_STORE);
    else
        store_if_unset(translator, loop->variable, rpn_from_small(0));
    emit_loop(translator, loop);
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
    Loop loop = {compare_with_end, .increments = true, .body = take_body(translator),
                 .done = rpn_new_label(translator)};
    loop.end = take_end(translator);
    if (forms.with_start && forms.without_start) {
        uint32_t without_start = rpn_new_label(translator);
        jump_if_name(translator, without_start);
        emit_counting(translator, &loop, true);
        place(translator, without_start);
        emit_counting(translator, &loop, false);
    } else {
        emit_counting(translator, &loop, forms.with_start);
        if (loop.variable.index != NONE)
            rpn_note_set(translator, loop.variable.index);
    }
    place(translator, loop.done);
}

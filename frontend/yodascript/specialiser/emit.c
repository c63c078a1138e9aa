#include "frontend/yodascript/specialiser/emit.h"

#include "frontend/graph/builder.h"

Value callee_value(Specialiser *s, Callee callee) {
    Value value = constant_value(
        callee.is_lambda ? TP_SMALL(YS_LAMBDA, callee.index)
                         : TP_SMALL(YS_MACRO, s->syntax->codes.items[callee.index].label));
    value.type = callee_type(s->knowledge, callee);
    return value;
}

// Code that comes at run time is general, and so has no use for any of these.
static uint32_t new_global(Specialiser *s, const char *name, size_t length, bool is_hidden) {
    uint32_t global = blocks_add_global(s->program, name, length, is_hidden);
    s->program->globals.items[global].is_scratch = true;
    return global;
}

uint32_t new_variable_global(Specialiser *s, uint32_t name) {
    Name spelling = s->syntax->names.entries.items[name];
    return new_global(s, spelling.bytes, spelling.length, false);
}

Value new_temporary(Specialiser *s, Type type) {
    Routine *routine = s->routine;
    if (routine->next_temporary == routine->temporaries.count) {
        uint32_t global = new_global(s, "t", 1, true);
        PUSH(routine->temporaries, global);
        PUSH(routine->globals, global);
    }
    return (Value){VALUE_TEMPORARY, routine->temporaries.items[routine->next_temporary++],
                   .type = type};
}

Value unknown_value(Specialiser *s) {
    give_up(s);
    return new_temporary(s, (Type){.kinds = YS_NUMBER});
}

void emit_load(Specialiser *s, Value value) {
    if (value.form == VALUE_CONSTANT) {
        blocks_push(s->program, value.constant, s->position);
    } else if (value.form == VALUE_STRING) {
        Name string = s->syntax->strings.entries.items[value.index];
        blocks_push_string(s->program, string.bytes, string.length, s->position);
    } else {
        blocks_emit(s->program, INSTRUCTION_LOAD, value.index, s->position);
    }
}

void emit_store(Specialiser *s, Value target) {
    blocks_emit(s->program, INSTRUCTION_STORE, target.index, s->position);
}

void emit_move(Specialiser *s, Value target, Value source) {
    emit_load(s, source);
    emit_store(s, target);
}

Value in_temporary(Specialiser *s, Value value) {
    Value temporary = new_temporary(s, value.type);
    emit_move(s, temporary, value);
    value.form = temporary.form;
    value.index = temporary.index;
    return value;
}

Value stable(Specialiser *s, Value value) {
    return value.form == VALUE_VARIABLE ? in_temporary(s, value) : value;
}

static Value take_result(Specialiser *s, Type type) {
    Value result = new_temporary(s, type);
    emit_store(s, result);
    return result;
}

Value emit_operation(Specialiser *s, OpCode op, TpTypes kinds, const Value *operands) {
    for (uint32_t i = 0; i < operation_in(s->program, op)->operand_count; i++)
        emit_load(s, operands[i]);
    blocks_apply(s->program, op, s->position);
    return kinds ? take_result(s, (Type){.kinds = kinds}) : constant_value(TP_NULL);
}

Value new_list(Specialiser *s, Type type) {
    blocks_push_empty_list(s->program, s->position);
    return take_result(s, type);
}

Value is_of(Specialiser *s, Value value, TpTypes kinds) {
    if (!may_be(value, kinds) || must_be(value, kinds))
        return constant_value(tp_from_boolean(may_be(value, kinds)));
    return COMPARE(s, OP_IS_TYPE, value, number_value(kinds));
}

Value negation(Specialiser *s, Value truth) {
    if (truth.form == VALUE_CONSTANT)
        return constant_value(tp_from_boolean(truth.constant == TP_FALSE));
    return COMPARE(s, OP_NOT, truth);
}

Value conjunction(Specialiser *s, Value a, Value b) {
    if (a.form == VALUE_CONSTANT)
        return a.constant == TP_TRUE ? b : a;
    if (b.form == VALUE_CONSTANT)
        return b.constant == TP_TRUE ? a : b;
    return COMPARE(s, OP_AND, a, b);
}

static Value is_filled_string(Specialiser *s, Value string) {
    return COMPARE(s, OP_GT, CALCULATE(s, OP_BYTE_COUNT, string), number_value(0));
}

Value truth_of(Specialiser *s, Value value) {
    if (value.type.kinds == BOOLEAN)
        return value;
    if (value.form == VALUE_CONSTANT || !may_be(value, YS_NUMBER | YS_STRING))
        return constant_value(
            tp_from_boolean(value.form == VALUE_CONSTANT && ys_is_true(value.constant)));
    if (must_be(value, YS_STRING))
        return is_filled_string(s, value);
    Value truth =
        conjunction(s, is_of(s, value, YS_NUMBER), COMPARE(s, OP_NEQ, value, number_value(0)));
    if (!may_be(value, YS_STRING))
        return truth;
    truth = in_temporary(s, truth);
    uint32_t done = only_if(s, is_of(s, value, YS_STRING));
    emit_move(s, truth, is_filled_string(s, value));
    emit_label(s, done);
    return truth;
}

Value proper(Specialiser *s, Value value) {
    if (value.type.kinds != BOOLEAN)
        return value;
    if (value.form == VALUE_CONSTANT)
        return number_value(value.constant == TP_TRUE);
    Value number = in_temporary(s, number_value(1));
    uint32_t done = fresh_label(s);
    jump_if(s, value, done);
    emit_move(s, number, number_value(0));
    emit_label(s, done);
    return number;
}

uint32_t fresh_label(Specialiser *s) {
    return blocks_add_label(s->program, "", TP_LABEL_UNLISTED, s->position);
}

void emit_label(Specialiser *s, uint32_t label) {
    blocks_place_label(s->program, label);
}

void emit_jump(Specialiser *s, uint32_t label) {
    blocks_jump(s->program, label, s->position);
}

void jump_if(Specialiser *s, Value truth, uint32_t label) {
    if (is_constant(truth, TP_TRUE)) {
        emit_jump(s, label);
    } else if (truth.form != VALUE_CONSTANT) {
        emit_load(s, truth);
        blocks_jump_if(s->program, label, s->position);
    }
}

static void load_negation(Specialiser *s, Value truth) {
    emit_load(s, truth);
    blocks_apply(s->program, OP_NOT, s->position);
}

void jump_unless(Specialiser *s, Value truth, uint32_t label) {
    if (truth.form == VALUE_CONSTANT) {
        jump_if(s, negation(s, truth), label);
        return;
    }
    load_negation(s, truth);
    blocks_jump_if(s->program, label, s->position);
}

void jump_rarely_unless(Specialiser *s, Value truth, uint32_t label) {
    if (is_constant(truth, TP_TRUE))
        return;
    load_negation(s, truth);
    blocks_jump_rarely_if(s->program, label, s->position);
}

uint32_t only_if(Specialiser *s, Value truth) {
    uint32_t after = fresh_label(s);
    jump_unless(s, truth, after);
    return after;
}

void emit_stop(Specialiser *s) {
    blocks_leave(s->program, (Exit){EXIT_STOP, .label = NONE, .position = s->position});
}

void end_path(Specialiser *s) {
    emit_stop(s);
    s->is_unreachable = true;
}

void fail_on_name(Specialiser *s, OpCode op, uint32_t name) {
    if (s->is_region || s->has_given_up) {
        give_up(s);
        return;
    }
    Name spelling = s->syntax->names.entries.items[name];
    blocks_push_string(s->program, spelling.bytes, spelling.length, s->position);
    blocks_apply(s->program, op, s->position);
    end_path(s);
}

Value expect(Specialiser *s, Value value, TpTypes kinds) {
    if (must_be(value, kinds))
        return value;
    uint32_t passed = fresh_label(s);
    jump_if(s, is_of(s, value, kinds), passed);
    PERFORM(s, OWN_FAIL_TYPE, value, number_value(kinds));
    emit_stop(s);
    emit_label(s, passed);
    if (!may_be(value, kinds))
        end_path(s);
    return narrowed(value, kinds);
}

Counter begin_counting(Specialiser *s, Value count) {
    Counter counter = {.index = in_temporary(s, number_value(0)), .head = fresh_label(s)};
    emit_label(s, counter.head);
    counter.exit = only_if(s, COMPARE(s, OP_LT, counter.index, count));
    return counter;
}

void end_counting(Specialiser *s, Counter counter) {
    emit_move(s, counter.index, CALCULATE(s, OP_ADD, counter.index, number_value(1)));
    emit_jump(s, counter.head);
    emit_label(s, counter.exit);
}

void begin_routine(Specialiser *s, Routine *routine, const char *name, TpLabelRole role) {
    *routine = (Routine){s->routine, blocks_add_label(s->program, name, role, s->position),
                         .first_item = s->stack.count};
    routine->body = fresh_label(s);
    routine->after = fresh_label(s);
    emit_jump(s, routine->after);
    emit_label(s, routine->body);
    s->routine = routine;
}

// The entry comes last, when it is known which globals a recursive call must not disturb.
void end_routine(Specialiser *s, Routine *routine) {
    emit_label(s, routine->entry);
    for (uint32_t i = 0; routine->is_recursive && i < routine->globals.count; i++)
        blocks_emit(s->program, INSTRUCTION_LOCAL, routine->globals.items[i], s->position);
    emit_jump(s, routine->body);
    emit_label(s, routine->after);
    s->routine = routine->outer;
    routine_free(routine);
}

void routine_free(Routine *routine) {
    VECTOR_FREE(routine->temporaries);
    VECTOR_FREE(routine->globals);
}

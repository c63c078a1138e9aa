#include "frontend/yodascript/specialiser/guards.h"

#include "frontend/graph/builder.h"

static void require_elements(Specialiser *s, Value list, Type type, uint32_t otherwise) {
    Counter counter = begin_counting(s, CALCULATE(s, OP_LEN, list));
    require_type(s, COMPUTE(s, OP_GET, YS_ANY, list, counter.index), type, otherwise);
    end_counting(s, counter);
}

// A member that the shape does not have would be taken for missing.
static void require_members(Specialiser *s, Value object, Shape shape, uint32_t otherwise) {
    Value keys = COMPUTE(s, OP_KEYS, YS_LIST, object);
    Counter counter = begin_counting(s, CALCULATE(s, OP_LEN, keys));
    Value key = COMPUTE(s, OP_GET, YS_STRING, keys, counter.index);
    Value value = COMPUTE(s, OP_GET, YS_ANY, object, key);
    uint32_t passed = fresh_label(s);
    FOR_EACH (member, shape.members) {
        uint32_t next = only_if(s, COMPARE(s, OP_EQ, key, string_value(member->name)));
        require_type(s, value, member->type, otherwise);
        emit_jump(s, passed);
        emit_label(s, next);
    }
    require_type(s, value, shape.any_member, otherwise);
    emit_label(s, passed);
    end_counting(s, counter);
}

static void answer(Specialiser *s, TpValue truth) {
    emit_load(s, constant_value(truth));
    blocks_return(s->program, s->position);
}

// ( container -- boolean )
static uint32_t checker_of(Specialiser *s, uint32_t index) {
    uint32_t label = table_get(&s->checkers, index);
    if (label != NONE)
        return label;
    Shape shape = *shape_at(s->knowledge, index);
    Routine routine;
    begin_routine(s, &routine, "", TP_LABEL_HELPER);
    table_put(&s->checkers, index, routine.entry);
    routine.is_recursive = true;
    uint32_t failed = fresh_label(s);
    Value container = new_temporary(s, (Type){.kinds = shape.kinds});
    emit_store(s, container);
    jump_unless(s, COMPARE(s, OWN_AFFORD, container), failed);
    uint32_t is_object = only_if(s, is_of(s, container, YS_LIST));
    require_elements(s, container, shape.elements, failed);
    answer(s, TP_TRUE);
    emit_label(s, is_object);
    require_members(s, container, shape, failed);
    answer(s, TP_TRUE);
    emit_label(s, failed);
    answer(s, TP_FALSE);
    end_routine(s, &routine);
    return routine.entry;
}

void require_type(Specialiser *s, Value value, Type type, uint32_t otherwise) {
    uint32_t passed = fresh_label(s);
    jump_if(s, is_of(s, value, type.kinds & (YS_NUMBER | YS_STRING | YS_NULL)), passed);
    Callees callees = callees_of(s->knowledge, type);
    for (uint32_t i = 0; i < callees.count; i++)
        if (type.kinds & (callees.items[i].is_lambda ? YS_LAMBDA : YS_MACRO))
            jump_if(s, COMPARE(s, OP_EQ, value, callee_value(s, callees.items[i])), passed);
    if (type.shape) {
        uint32_t checker = checker_of(s, root_shape(s->knowledge, type.shape));
        jump_unless(s, is_of(s, value, type.kinds & YS_CONTAINER), otherwise);
        emit_load(s, value);
        blocks_call(s->program, checker, s->position);
        blocks_jump_if(s->program, passed, s->position);
    }
    emit_jump(s, otherwise);
    emit_label(s, passed);
}

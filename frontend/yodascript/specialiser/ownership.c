#include "frontend/yodascript/specialiser/ownership.h"

#include "frontend/graph/builder.h"

enum {
    LOAN_FAILS = 1
};

static bool ever_changes(Specialiser *s, Type type) {
    return changed_since(s->knowledge, type, 0);
}

Value fetch_part(Specialiser *s, Value container, Value key, Type type) {
    Value part = COMPUTE(s, OP_GET, YS_ANY, container, key);
    part.type = type;
    return borrowed(part);
}

static void copy_part(Specialiser *s, Value container, Value key, Type type) {
    // A member may be missing, which gives null.
    type.kinds |= may_be(container, YS_OBJECT) ? YS_NULL : 0;
    Value part = fetch_part(s, container, key, type);
    uint32_t done = only_if(s, is_of(s, part, YS_CONTAINER));
    PERFORM(s, OP_SET, container, owned(s, narrowed(part, YS_CONTAINER)), key);
    emit_label(s, done);
}

static void copy_elements(Specialiser *s, Value list) {
    Type elements = part_type(s->knowledge, list.type.shape, ELEMENTS);
    if (!ever_changes(s, elements))
        return;
    uint32_t done = only_if(s, is_of(s, list, YS_LIST));
    Counter counter = begin_counting(s, CALCULATE(s, OP_LEN, list));
    copy_part(s, narrowed(list, YS_LIST), counter.index, elements);
    end_counting(s, counter);
    emit_label(s, done);
}

static void copy_members(Specialiser *s, Value object) {
    Shape shape = *shape_at(s->knowledge, object.type.shape);
    uint32_t done = only_if(s, is_of(s, object, YS_OBJECT));
    FOR_EACH (member, shape.members)
        if (ever_changes(s, member->type))
            copy_part(s, object, string_value(member->name), member->type);
    if (ever_changes(s, shape.any_member)) {
        Value keys = COMPUTE(s, OP_KEYS, YS_LIST, object);
        Counter counter = begin_counting(s, CALCULATE(s, OP_LEN, keys));
        copy_part(s, object, COMPUTE(s, OP_GET, YS_STRING, keys, counter.index), shape.any_member);
        end_counting(s, counter);
    }
    emit_label(s, done);
}

// ( container -- copy ): copies it as deep as its parts may be changed.
static uint32_t copier_of(Specialiser *s, uint32_t shape) {
    uint32_t label = table_get(&s->copiers, shape);
    if (label != NONE)
        return label;
    Routine routine;
    begin_routine(s, &routine, "", TP_LABEL_HELPER);
    table_put(&s->copiers, shape, routine.entry);
    routine.is_recursive = true;
    Value copy = new_temporary(s, (Type){shape_at(s->knowledge, shape)->kinds, .shape = shape});
    blocks_apply(s->program, OP_COPY, s->position);
    emit_store(s, copy);
    copy_elements(s, copy);
    copy_members(s, copy);
    emit_load(s, copy);
    blocks_return(s->program, s->position);
    end_routine(s, &routine);
    return routine.entry;
}

Value owned(Specialiser *s, Value value) {
    if (!value.is_borrowed || !ever_changes(s, value.type))
        return (Value){value.form, value.index, value.constant, .type = value.type};
    // To copy a subtree at each level of a descent is far worse than what general code does,
    // which copies only the nodes that change.
    if (!value.lender && s->call && has_flag(s->knowledge, s->call->site, CALL_RECURS) &&
        is_recursive_shape(s->knowledge, value.type.shape))
        give_up(s);
    uint32_t copier = copier_of(s, root_shape(s->knowledge, value.type.shape));
    Value copy = new_temporary(s, value.type);
    emit_move(s, copy, value);
    uint32_t done = only_if(s, is_of(s, copy, YS_CONTAINER));
    emit_load(s, copy);
    blocks_call(s->program, copier, s->position);
    emit_store(s, copy);
    emit_label(s, done);
    return copy;
}

Value lend(Specialiser *s, Value value, uint32_t site) {
    if (value.is_borrowed && has_flag(s->knowledge, site, LOAN_FAILS))
        value = owned(s, value);
    value.loan = value.is_borrowed ? site : 0;
    value.lent_at = s->knowledge->clock;
    return stable(s, value);
}

void end_loan(Specialiser *s, Value value) {
    if (value.loan && changed_since(s->knowledge, value.type, value.lent_at))
        raise_flags(s->knowledge, value.loan, LOAN_FAILS);
}

void will_change(Specialiser *s, uint32_t shape) {
    if (s->is_unreachable)
        return;
    mark_changed(s->knowledge, shape);
    for (const Activation *call = s->call; call; call = call->outer)
        enlist(s->knowledge, child_site(s->knowledge, call->site, SLOT_CHANGES), shape);
}

#include "frontend/tsrp/arrays.h"

#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/numbers.h"
#include "frontend/tsrp/stack.h"

enum {
    MAX_CLONED_DEPTH = 3 // by loops in the graph
};

static Kind items_of(Translator *t, Kind array) {
    return family_of(knowledge_of(t), array)->items;
}

static Value length_of(Translator *t, Value array) {
    return APPLY(t, OP_LEN, TSRP_DOUBLE, array);
}

Value size_of(Translator *t, Value array) {
    EMIT(t, OP_LEN, array);
    emit(t, OP_NUMBER_TO_INT32);
    return take(t, kind_of(TSRP_INT));
}

void append_item(Translator *t, Value array, Value item) {
    if (is_live(t))
        include_item(knowledge_of(t), array.kind, item.kind);
    EMIT(t, OP_PUSH, array, item);
}

Value remove_item(Translator *t, Value array) {
    EMIT(t, OP_LEN, array);
    EMIT(t, OP_EQ, double_value(t, 0));
    fail_if(t, OWN_FAIL_NO_ITEM, NULL, 0);
    EMIT(t, OP_POP, array);
    return take(t, items_of(t, array.kind));
}

// The core's indices are doubles, which cost nothing when made from an int. So a long is an int
// first, unless it is too large for any array.
static Value index_in(Translator *t, Value array, Value index) {
    if (index.kind.types & TP_TYPE_WIDE && is_single(index.kind.types)) {
        EMIT(t, OP_ULE, index, integer_value(t, TSRP_INT, INT32_MAX));
        Path fits = branch_off(t);
        FAIL(t, OP_GET, array, convert(t, index, TSRP_DOUBLE));
        resume(t, fits);
        index = convert(t, index, TSRP_INT);
    }
    return convert(t, index, TSRP_DOUBLE);
}

Value item_at(Translator *t, Value array, Value index) {
    EMIT(t, OP_GET, array, index_in(t, array, index));
    return take(t, items_of(t, array.kind));
}

void set_item(Translator *t, Value array, Value item, Value index) {
    include_item(knowledge_of(t), array.kind, item.kind);
    EMIT(t, OP_SET, array, item, index_in(t, array, index));
}

void empty_array(Translator *t, Value array) {
    Sweep sweep = sweep_begin(t, length_of(t, array));
    EMIT(t, OP_POP, array);
    emit(t, OP_DROP);
    sweep_end(t, sweep);
}

void reverse_array(Translator *t, Value array) {
    if (!items_of(t, array.kind).types)
        return;
    Value last = APPLY(t, OP_SUB, TSRP_DOUBLE, length_of(t, array), double_value(t, 1));
    Sweep sweep = sweep_begin(t, APPLY(t, OP_DIV, TSRP_DOUBLE, last, double_value(t, 2)));
    Value mirror = APPLY(t, OP_SUB, TSRP_DOUBLE, last, sweep.index);
    Value low = item_at(t, array, sweep.index);
    Value high = item_at(t, array, mirror);
    set_item(t, array, high, sweep.index);
    set_item(t, array, low, mirror);
    sweep_end(t, sweep);
}

static void move_items(Translator *t, Value from, Value to) {
    include_item(knowledge_of(t), to.kind, items_of(t, from.kind));
    Sweep sweep = sweep_begin(t, length_of(t, from));
    put(t, to);
    EMIT(t, OP_POP, from);
    emit(t, OP_PUSH);
    sweep_end(t, sweep);
}

void release_array(Translator *t, Value array) {
    flush(t);
    Value stack = stack_list(t);
    Join done = {0};
    if (is_on_entered_stack(t)) {
        EMIT(t, OP_NEQ, array, stack);
        Path other = branch_off(t);
        reverse_array(t, array);
        arrive(t, &done);
        resume(t, other);
    }
    move_items(t, array, stack);
    check_height(t, stack);
    meet(t, &done);
}

// Whether arrays lie in this one at a fixed depth, if at all, and so form no cycle.
static bool is_regular(Translator *t, Kind array) {
    for (uint32_t depth = 0; depth < MAX_CLONED_DEPTH; depth++) {
        array = items_of(t, array);
        if (array.types != TSRP_ARRAY)
            return !(array.types & TSRP_ARRAY);
    }
    return false;
}

static Value clone_regular(Translator *t, Value array) {
    Kind items = items_of(t, array.kind);
    Value copy = make_array(t, array.kind, NULL, 0);
    if (!items.types)
        return copy;
    Sweep sweep = sweep_begin(t, length_of(t, array));
    Value item = item_at(t, array, sweep.index);
    append_item(t, copy, items.types == TSRP_ARRAY ? clone_regular(t, item) : item);
    sweep_end(t, sweep);
    return copy;
}

Value clone_array(Translator *t, Value array) {
    if (is_regular(t, array.kind))
        return clone_regular(t, array);
    EMIT(t, OWN_CLONE, array);
    return take(t, array.kind);
}

Value take_integers(Translator *t, TpTypes type) {
    Value given = take(t, kind_of(TSRP_ARRAY));
    Value copy = make_array(t, new_array_kind(t), NULL, 0);
    Sweep sweep = sweep_begin(t, length_of(t, given));
    append_item(t, copy, expect(t, APPLY(t, OP_GET, TSRP_INTEGERS, given, sweep.index), type));
    sweep_end(t, sweep);
    return copy;
}

#include "runtime/yodascript/operands.h"

#include "runtime/core/fail.h"
#include "runtime/heap/object.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/pile.h"
#include "runtime/yodascript/sharing.h"

size_t ys_floor_height;

// The selectors and the root of each operand taken, in the order in which they came off the stack.
static YsPile taken;

void ys_begin_word(void) {
    YS_PILE_CUT(taken, TpValue, 0);
}

void ys_push(TpValue item) {
    if (tp_machine.stack_top - tp_machine.stack_base >= TP_STACK_LIMIT)
        tp_fail_stack_limit();
    *tp_machine.stack_top++ = item;
}

TpValue ys_pop(void) {
    if (!ys_stack_height())
        ys_fail_empty_stack();
    return *--tp_machine.stack_top;
}

// Whether the item needs another beneath it.
static bool is_selector(TpValue item) {
    while (ys_is(item, YS_MEMBER) && tp_as_object(item)->values[0] != TP_NULL)
        item = tp_as_object(item)->values[0];
    return ys_is(item, YS_INDEX | YS_MEMBER);
}

size_t ys_operand_size(void) {
    size_t size = 1;
    while (size <= ys_stack_height() && is_selector(*(tp_machine.stack_top - size)))
        size++;
    if (size > ys_stack_height())
        ys_fail_empty_stack();
    return size;
}

YsOperand ys_take(void) {
    YsOperand operand = {.first = taken.count};
    TpValue item = ys_pop();
    for (; ys_is(item, YS_INDEX | YS_MEMBER); operand.count++) {
        const TpValue *member = ys_is(item, YS_MEMBER) ? tp_as_object(item)->values : NULL;
        YS_PILE_ADD(taken, TpValue, member ? member[1] : item);
        item = member && member[0] != TP_NULL ? member[0] : ys_pop();
    }
    YS_PILE_ADD(taken, TpValue, item);
    operand.root = item;
    return operand;
}

TpValue ys_selector(YsOperand operand, uint32_t index) {
    return *YS_PILE_AT(taken, TpValue, operand.first + operand.count - 1 - index);
}

YsPlace ys_locate(YsOperand operand, YsIntent intent) {
    YsPlace place = ys_settle(ys_nowhere(operand.root), intent);
    for (uint32_t i = 0; i < operand.count; i++)
        place = ys_select(ys_settle(place, intent), ys_selector(operand, i), intent);
    return place;
}

TpValue ys_read(YsOperand operand) {
    if (!operand.count && !ys_is_place(operand))
        return operand.root;
    return ys_follow(operand.count ? ys_locate(operand, YS_READ).value : operand.root);
}

TpValue ys_fetch(YsOperand operand) {
    if (!operand.count && !ys_is_place(operand))
        return operand.root;
    return ys_share(ys_locate(operand, YS_READ).value);
}

TpValue ys_keep(YsOperand operand) {
    return operand.count ? ys_fetch(operand) : operand.root;
}

TpValue ys_take_as(TpTypes types) {
    TpValue value = ys_read(ys_take());
    if (!ys_is(value, types))
        tp_fail_operand(value, types);
    return value;
}

uint32_t ys_take_name(void) {
    YsOperand operand = ys_take();
    if (operand.count || !ys_is_place(operand))
        tp_fail_operand(ys_read(operand), YS_REFERENCE);
    return ys_name_of(operand.root);
}

// An index too large for a selector fits no list, and neither does the nearest one that is not.
void ys_select_index(void) {
    double index = tp_as_number(ys_take_as(YS_NUMBER));
    int32_t nearest = index < 0 ? INT32_MIN : INT32_MAX;
    ys_push(TP_SMALL(YS_INDEX, index > INT32_MIN && index < INT32_MAX ? (int32_t)index : nearest));
}

static void select_member(TpValue name) {
    TpObject *member = tp_new_object(YS_MEMBER, 2, 0);
    if (ys_stack_height() && ys_is(tp_machine.stack_top[-1], YS_REFERENCE | YS_MEMBER))
        member->values[0] = ys_pop();
    member->values[1] = name;
    ys_push(tp_from_object(member));
}

void ys_select_computed(void) {
    select_member(ys_take_as(YS_STRING));
}

void ys_select_literal(TpValue name) {
    select_member(ys_literal_member(name));
}

#include "runtime/core/machine.h"
#include "runtime/tsrp/operations.h"
#include "runtime/values/list.h"

void tsrp_push(TpValue stack, TpValue value) {
    if (tp_as_list(stack)->length >= TP_STACK_LIMIT)
        tsrp_fail_full();
    tp_list_append(tp_as_list(stack), value);
}

TpValue tsrp_pop(TpValue stack, TpValue expected) {
    TpList *list = tp_as_list(stack);
    if (!list->length)
        tsrp_fail_empty();
    TpValue top = list->items[--list->length];
    if (!(tp_type_of(top) & (TpTypes)tp_as_number(expected)))
        tsrp_fail_type(top, expected);
    return top;
}

// Its index on the stack, or below 0.
static int64_t find_receiver(TpValue stack, TpValue name, TpTypes receivers) {
    const TpList *list = tp_as_list(stack);
    if (list->length && tsrp_knows(list->items[list->length - 1], name, receivers))
        return list->length - 1;
    int64_t index = (int64_t)tp_as_number(tsrp_nearest(stack));
    return index >= 0 && tsrp_knows(list->items[index], name, receivers) ? index : -1;
}

static TpValue find_import(TpValue stack, TpValue name, TpTypes receivers) {
    TpValue import = tsrp_imported(name, tp_from_number(receivers));
    if (import == TP_NULL && receivers & TSRP_PLAIN)
        tsrp_pop(stack, tp_from_number(receivers)); // which fails
    if (import == TP_NULL)
        tsrp_fail_unknown(name, tp_from_number(receivers));
    return import;
}

static void sink_below_operands(TpList *list, uint32_t index, uint32_t count) {
    if (list->length <= count)
        tsrp_fail_empty();
    for (; index >= list->length - count; index--) {
        TpValue operand = list->items[index - 1];
        list->items[index - 1] = list->items[index];
        list->items[index] = operand;
    }
}

TpValue tsrp_claim(TpValue stack, TpValue name, TpValue request) {
    uint32_t bits = (uint32_t)tp_as_number(request);
    uint32_t stars = bits >> TSRP_STARS_SHIFT & 3;
    int64_t index = find_receiver(stack, name, bits & TSRP_ANY);
    if (index < 0)
        return find_import(stack, name, bits & TSRP_ANY);
    TpList *list = tp_as_list(stack);
    TpValue receiver = list->items[index];
    TpTypes type = tp_type_of(receiver);
    if (index == list->length - 1 && (stars || type & TSRP_PLAIN))
        list->length--;
    else if (stars == 2)
        tp_list_remove(list, (uint32_t)index);
    else if (type != TSRP_USER)
        sink_below_operands(list, (uint32_t)index, bits >> TSRP_OPERANDS_SHIFT);
    return receiver;
}

// Values on their way between the stack, lists and maps.
#include "runtime/values/packing.h"
#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

void tp_push_values(const TpValue *values, uint32_t count) {
    if (tp_machine.stack_top - tp_machine.stack_base + count > TP_STACK_LIMIT)
        tp_fail_stack_limit();
    memcpy(tp_machine.stack_top, values, count * sizeof *values);
    tp_machine.stack_top += count;
}

TpValue tp_list(TpValue a) {
    if (!(tp_as_number(a) > -1))
        tp_fail(TP_CODE_BAD_VALUE, "needs a count of 0 or more, but found %s", tp_brief(a));
    if (!tp_is_index(a, (uint32_t)(tp_machine.stack_top - tp_machine.stack_base) + 1))
        tp_fail_operand(TP_MISSING, TP_TYPE_ANY);
    // The values stay on the stack, as roots, until the list holds them.
    TpValue *first = tp_machine.stack_top - tp_to_index(a);
    TpValue list = tp_list_of(first, tp_to_index(a));
    tp_machine.stack_top = first;
    return list;
}

void tp_unpack(TpValue a) {
    tp_push_values(tp_as_list(a)->items, tp_as_list(a)->length);
}

TpValue tp_tomap(TpValue a) {
    const TpList *list = tp_as_list(a);
    if (list->length % 2)
        tp_fail_showing(a, TP_CODE_BAD_VALUE,
                        "needs a value after each key, but the list has %u item%s", list->length,
                        list->length == 1 ? "" : "s");
    TpMap *map = tp_new_map(list->length / 2);
    for (uint32_t i = 0; i < list->length; i += 2)
        tp_map_set(map, list->items[i], list->items[i + 1]);
    return tp_from_address(TP_TAG_MAP, map);
}

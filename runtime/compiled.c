#include "runtime/compiled.h"

#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/fallback.h"
#include "runtime/values/machine_numbers.h"

static void locate(uint32_t site, uint32_t *call_top) {
    tp_machine.site = site;
    tp_machine.call_top = call_top;
}

void tp_fail_operand_at(uint32_t site, uint32_t *call_top, TpValue found, TpTypes expected) {
    locate(site, call_top);
    tp_fail_operand(found, expected);
}

void tp_fail_access_at(uint32_t site, uint32_t *call_top, TpValue container, TpValue stored,
                       TpValue key, TpTypes expected) {
    locate(site, call_top);
    tp_fail_access(container, stored, key, expected);
}

void tp_fail_index_at(uint32_t site, uint32_t *call_top, TpList *list, int64_t index) {
    tp_fail_access_at(site, call_top, tp_from_address(TP_TAG_LIST, list), TP_NULL,
                      tp_from_number((double)index), TP_TYPE_LIST);
}

static bool holds_lists(const TpList *literal) {
    for (uint32_t i = 0; i < literal->length; i++)
        if (tp_has_tag(literal->items[i], TP_TAG_LIST))
            return true;
    return false;
}

// The front end limits the nesting, and with it this recursion.
TpValue tp_copy_literal(const TpList *literal, const uint8_t *spaces) {
    if (!holds_lists(literal))
        return tp_list_in(tp_current_space(spaces[0]), literal->items, literal->length);
    // The collector must never meet the inner literals, which are not on its heap.
    TpValue copy = tp_fill_in(TP_SPACE_LIST, TP_NULL, tp_from_number(literal->length));
    for (uint32_t i = 0; i < literal->length; i++) {
        TpValue item = literal->items[i];
        if (tp_has_tag(item, TP_TAG_LIST))
            item = tp_copy_literal(tp_as_list(item), spaces + 1);
        tp_as_list(copy)->items[i] = item;
    }
    return copy;
}

TpValue tp_box_integer(TpTypes type, uint64_t bits, TpValue *roots_end) {
    TpValue *stack_top = tp_machine.stack_top;
    tp_machine.stack_top = roots_end;
    TpValue value = tp_from_integer(type, bits);
    tp_machine.stack_top = stack_top;
    return value;
}

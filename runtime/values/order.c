// Lists may nest to any depth, so both walks here keep their path in a buffer, not on the C stack.
#include "runtime/values/order.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/values/map.h"
#include "runtime/values/str.h"

#include <math.h>

enum {
    SHORT_LIST = 16 // quicker to look through again than to remember
};

typedef struct {
    const TpList *a, *b;
    uint32_t next;
} Place;

static TpBuffer path;

static Place *places(void) {
    return (Place *)path.bytes;
}

static void save_place(size_t depth, Place place) {
    path.length = depth * sizeof place;
    tp_buffer_append(&path, (const char *)&place, sizeof place);
}

static _Noreturn void fail_cycle(void) {
    tp_fail(TP_CODE_BAD_VALUE, "cannot order a list that holds itself");
}

// NaN comes after every other number.
static int compare_numbers(double a, double b) {
    if (isnan(a) || isnan(b))
        return !isnan(b) - !isnan(a);
    return (a > b) - (a < b);
}

static int compare_items(TpValue a, TpValue b) {
    if (tp_is_number(a) && tp_is_number(b))
        return compare_numbers(tp_as_number(a), tp_as_number(b));
    if (tp_has_tag(a, TP_TAG_STRING) && tp_has_tag(b, TP_TAG_STRING))
        return tp_compare_strings(tp_as_string(a), tp_as_string(b));
    tp_fail_showing(a, TP_CODE_WRONG_TYPE, "cannot order %s and %s within lists",
                    tp_type_phrase(tp_type_of(a)), tp_type_phrase(tp_type_of(b)));
}

int tp_compare_lists(const TpList *a, const TpList *b) {
    Place here = {a, b, 0};
    for (size_t depth = 0;;) {
        if (here.next == here.a->length || here.next == here.b->length) {
            if (here.a->length != here.b->length)
                return here.a->length < here.b->length ? -1 : 1;
            if (!depth)
                return 0;
            here = places()[--depth];
            continue;
        }
        TpValue left = here.a->items[here.next];
        TpValue right = here.b->items[here.next++];
        if (!tp_has_tag(left, TP_TAG_LIST) || !tp_has_tag(right, TP_TAG_LIST)) {
            int order = compare_items(left, right);
            if (order)
                return order;
            continue;
        }
        save_place(depth++, here);
        here = (Place){tp_as_list(left), tp_as_list(right), 0};
        // An endless descent is periodic, so it comes to the same pair as at half the depth.
        if (places()[depth / 2].a == here.a && places()[depth / 2].b == here.b)
            fail_cycle();
    }
}

TpValue tp_compare(TpValue a, TpValue b) {
    if (tp_type_of(a) != tp_type_of(b))
        tp_fail_operand(a, tp_type_of(b));
    int order = tp_has_tag(a, TP_TAG_LIST) ? tp_compare_lists(tp_as_list(a), tp_as_list(b))
                                           : compare_items(a, b);
    return tp_from_number((order > 0) - (order < 0));
}

static bool may_hold_lists(TpValue value) {
    if (!tp_has_tag(value, TP_TAG_LIST))
        return false;
    const TpList *list = tp_as_list(value);
    bool may = list->length > SHORT_LIST;
    for (uint32_t i = 0; !may && i < list->length; i++)
        may = tp_has_tag(list->items[i], TP_TAG_LIST);
    return may;
}

void tp_refuse_cycles(const TpList *list) {
    TpMap *is_open = tp_as_map(tp_map()); // true for a list on the path, false once it is done
    Place here = {.a = list};
    for (size_t depth = 0; depth || here.next < here.a->length;) {
        if (here.next == here.a->length) {
            tp_map_set(is_open, tp_from_list(here.a), TP_FALSE);
            here = places()[--depth];
            continue;
        }
        TpValue item = here.a->items[here.next++];
        TpValue state = may_hold_lists(item) ? tp_map_get(is_open, item) : TP_FALSE;
        if (state == TP_TRUE)
            fail_cycle();
        if (state == TP_NULL) {
            tp_map_set(is_open, item, TP_TRUE);
            save_place(depth++, here);
            here = (Place){.a = tp_as_list(item)};
        }
    }
}

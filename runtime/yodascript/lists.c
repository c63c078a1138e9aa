// The words that look into lists, or make new ones.
#include "runtime/core/fail.h"
#include "runtime/heap/buffer.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/places.h"

#include <math.h>

// Two lists that are being compared.
typedef struct {
    const TpList *a, *b;
    uint32_t next;
    uint32_t references; // followed on the way here
} Pair;

static bool equal_scalars(TpValue a, TpValue b) {
    if (tp_is_number(a) && tp_is_number(b))
        return tp_as_number(a) == tp_as_number(b);
    return ys_is(a, YS_STRING | YS_NULL | TP_TYPE_POINTER) && tp_equal(a, b);
}

// Lists nest without limit, so the pending pairs are not kept on the C stack.
static bool equal_lists(const TpList *left, const TpList *right) {
    TpBuffer *pending = tp_scratch();
    Pair pair = {left, right, 0, 0};
    while (pair.a->length == pair.b->length) {
        if (pair.next == pair.a->length) {
            if (!pending->length)
                return true;
            pending->length -= sizeof pair;
            memcpy(&pair, pending->bytes + pending->length, sizeof pair);
            continue;
        }
        uint32_t references = pair.references;
        TpValue a = ys_enter_element(pair.a->items[pair.next], &references);
        TpValue b = ys_follow(pair.b->items[pair.next++]);
        if (ys_is(a, YS_LIST) && ys_is(b, YS_LIST)) {
            tp_buffer_append(pending, (const char *)&pair, sizeof pair);
            pair = (Pair){tp_as_list(a), tp_as_list(b), 0, references};
        } else if (!equal_scalars(a, b)) {
            return false;
        }
    }
    return false;
}

TpValue ys_eq(TpValue a, TpValue b) {
    if (ys_is(a, YS_LIST) && ys_is(b, YS_LIST))
        return ys_from_truth(equal_lists(tp_as_list(a), tp_as_list(b)));
    return ys_from_truth(equal_scalars(a, b));
}

TpValue ys_neq(TpValue a, TpValue b) {
    return ys_not(ys_eq(a, b));
}

TpValue ys_get(TpValue a, TpValue b) {
    if (tp_is_number(a) == tp_is_number(b))
        tp_fail_operand(a, tp_is_number(b) ? YS_LIST : YS_NUMBER);
    TpValue index = ys_int(tp_abs(tp_is_number(b) ? b : a));
    return tp_get(tp_is_number(b) ? a : b, index);
}

TpValue ys_new_list(TpValue size) {
    return tp_fill(TP_NULL, size);
}

void ys_resize(TpValue list, TpValue size) {
    if (!tp_is_index(size, TP_LIST_LIMIT))
        tp_fail(TP_CODE_BAD_VALUE, "cannot make a list of %s elements", tp_brief(size));
    while (tp_as_list(list)->length < tp_to_index(size))
        tp_push(list, TP_NULL);
    tp_as_list(list)->length = tp_to_index(size);
}

TpValue ys_range(TpValue from, TpValue to) {
    double first = trunc(tp_as_number(from)) + 0.0;
    double last = trunc(tp_as_number(to)) + 0.0;
    if (!(first > last))
        return tp_range(tp_from_number(first), tp_from_number(last));
    return tp_reverse(tp_range(tp_from_number(last), tp_from_number(first + 1)));
}

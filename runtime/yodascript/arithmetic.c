// The words on numbers, where they differ from the core's.
#include "runtime/core/fail.h"
#include "runtime/heap/buffer.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/values.h"

#include <math.h>
#include <stdlib.h>

enum {
    SHIFT_MASK = 63
};

TpValue ys_add(TpValue a, TpValue b) {
    if (tp_is_number(a) && tp_is_number(b))
        return tp_add(a, b);
    if (a == TP_NULL || b == TP_NULL)
        return a == TP_NULL ? b : a;
    if (!ys_is(a, YS_STRING) && !ys_is(b, YS_STRING))
        ys_fail_add(a, b);
    TpValue left = ys_str(a);
    return tp_concat(left, ys_str(b));
}

TpValue ys_logbase(TpValue number, TpValue base) {
    return tp_div(tp_log10(number), tp_log10(base));
}

static int64_t to_integer(TpValue value) {
    return fabs(tp_as_number(value)) < 0x1p63 ? (int64_t)tp_as_number(value) : INT64_MIN;
}

static TpValue from_integer(int64_t integer) {
    return tp_from_number((double)integer);
}

TpValue ys_remainder(TpValue a, TpValue b) {
    int64_t divisor = to_integer(b);
    if (!divisor)
        tp_fail_showing(b, TP_CODE_BAD_VALUE, "cannot divide by zero");
    return from_integer(divisor == -1 ? 0 : to_integer(a) % divisor);
}

TpValue ys_band(TpValue a, TpValue b) {
    return from_integer(to_integer(a) & to_integer(b));
}

TpValue ys_bor(TpValue a, TpValue b) {
    return from_integer(to_integer(a) | to_integer(b));
}

TpValue ys_bxor(TpValue a, TpValue b) {
    return from_integer(to_integer(a) ^ to_integer(b));
}

TpValue ys_shl(TpValue a, TpValue b) {
    return from_integer((int64_t)((uint64_t)to_integer(a) << (to_integer(b) & SHIFT_MASK)));
}

TpValue ys_shr(TpValue a, TpValue b) {
    return from_integer(to_integer(a) >> (to_integer(b) & SHIFT_MASK));
}

TpValue ys_lt(TpValue a, TpValue b) {
    return ys_from_truth(tp_as_number(a) < tp_as_number(b));
}

TpValue ys_gt(TpValue a, TpValue b) {
    return ys_lt(b, a);
}

TpValue ys_lte(TpValue a, TpValue b) {
    return ys_from_truth(tp_as_number(a) <= tp_as_number(b));
}

TpValue ys_gte(TpValue a, TpValue b) {
    return ys_lte(b, a);
}

TpValue ys_not(TpValue value) {
    return ys_from_truth(!ys_is_true(value));
}

// Valid until the scratch buffer is next used.
static const char *terminated(TpValue string) {
    TpBuffer *text = tp_scratch();
    tp_buffer_append(text, tp_as_string(string)->bytes, tp_as_string(string)->length);
    tp_buffer_append(text, "", 1);
    return text->bytes;
}

TpValue ys_num(TpValue value) {
    if (!ys_is(value, YS_STRING))
        return value == TP_NULL ? tp_from_number(0) : value;
    double number = strtod(terminated(value), NULL);
    return isnan(number) ? TP_NAN : tp_from_number(number);
}

TpValue ys_int(TpValue value) {
    return tp_from_number(round(tp_as_number(ys_num(value))));
}

TpValue ys_floor(TpValue value) {
    if (ys_is(value, YS_STRING))
        return from_integer(strtoll(terminated(value), NULL, 10));
    return tp_floor(ys_num(value));
}

// YodaScript's values among the core's types. Numbers, strings, null, lists and pointers are the
// core's own, and an object is a map from strings.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/str.h"

enum {
    YS_NUMBER = TP_TYPE_NUMBER,
    YS_STRING = TP_TYPE_STRING,
    YS_NULL = TP_TYPE_NULL,
    YS_LIST = TP_TYPE_LIST,
    YS_OBJECT = TP_TYPE_MAP,
    YS_MACRO = TP_TYPE_LABEL,       // the label's position is that of the opening brace
    YS_LAMBDA = TP_TYPE_TOKEN_0,    // see lambdas.h
    YS_REFERENCE = TP_TYPE_TOKEN_1, // see variables.h
    // Selectors occur only on the stack; see operands.h.
    YS_INDEX = TP_TYPE_TOKEN_2,
    YS_MEMBER = TP_TYPE_OBJECT_0,

    YS_CONTAINER = YS_LIST | YS_OBJECT,
    YS_ANY = TP_TYPE_ANY,
};

static inline bool ys_is(TpValue value, TpTypes types) {
    return (tp_type_of(value) & types) != 0;
}

static inline TpValue ys_from_truth(bool truth) {
    return tp_from_number(truth);
}

static inline bool ys_is_true(TpValue value) {
    if (tp_is_number(value))
        return tp_as_number(value) != 0;
    return ys_is(value, YS_STRING) && tp_as_string(value)->length;
}

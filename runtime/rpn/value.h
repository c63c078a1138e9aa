// RPN's values. A float is a number of the core, and an integer is an INT64 whenever it fits one.
#pragma once

#include "runtime/values/machine_numbers.h"
#include "runtime/values/str.h"

enum {
    RPN_TYPE_BIG = TP_TYPE_OBJECT_0, // an integer beyond 64 bits
    RPN_TYPE_INTEGER = TP_TYPE_INT64 | RPN_TYPE_BIG,
    RPN_TYPE_NUMBER = RPN_TYPE_INTEGER | TP_TYPE_NUMBER,
    RPN_TYPE_ANY = RPN_TYPE_NUMBER | TP_TYPE_BOOLEAN | TP_TYPE_STRING | TP_TYPE_LIST,
};

static inline bool rpn_is_small(TpValue value) {
    return tp_type_of(value) == TP_TYPE_INT64;
}

static inline bool rpn_is_text(TpValue value) {
    return tp_has_tag(value, TP_TAG_STRING);
}

static inline bool rpn_text_is(TpValue text, const char *bytes, size_t length) {
    const TpString *string = tp_as_string(text);
    return string->length == length && (!length || memcmp(string->bytes, bytes, length) == 0);
}

static inline int64_t rpn_as_small(TpValue value) {
    return (int64_t)tp_integer_bits(value);
}

static inline TpValue rpn_from_small(int64_t integer) {
    return tp_from_integer(TP_TYPE_INT64, (uint64_t)integer);
}

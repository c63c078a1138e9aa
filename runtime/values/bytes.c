// Strings for the languages that count in bytes rather than in characters.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

TpValue tp_byte_count(TpValue a) {
    return tp_from_number(tp_as_string(a)->length);
}

TpValue tp_byte_at(TpValue a, TpValue b) {
    const TpString *string = tp_as_string(a);
    if (!tp_is_index(b, string->length))
        tp_fail_index(a, b);
    return tp_byte_string(string->bytes[tp_to_index(b)]);
}

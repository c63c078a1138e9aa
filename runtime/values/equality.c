// Types and equality.
#include "runtime/core/operations.h"
#include "runtime/values/machine_numbers.h"
#include "runtime/values/str.h"

#define NAME(text) {text, sizeof(text) - 1, 0}

// In the order of the types' bits.
static TpString type_names[] = {
    NAME("number"),  NAME("boolean"), NAME("null"),    NAME("global"),  NAME("label"),
    NAME("string"),  NAME("list"),    NAME("map"),     NAME("pointer"), NAME("int8"),
    NAME("uint8"),   NAME("int16"),   NAME("uint16"),  NAME("int32"),   NAME("uint32"),
    NAME("int64"),   NAME("uint64"),  NAME("float"),   NAME("token0"),  NAME("token1"),
    NAME("token2"),  NAME("token3"),  NAME("object0"), NAME("object1"), NAME("object2"),
    NAME("object3"), NAME("nothing"),
};

const char *tp_type_name(TpTypes type) {
    return type_names[__builtin_ctz(type)].bytes;
}

TpTypes tp_type_named(const char *name, size_t length) {
    for (TpTypes type = 1; type & TP_TYPE_ANY; type <<= 1)
        if (strlen(tp_type_name(type)) == length && memcmp(tp_type_name(type), name, length) == 0)
            return type;
    return 0;
}

TpValue tp_typeof(TpValue a) {
    return tp_from_string(&type_names[__builtin_ctz(tp_type_of(a))]);
}

bool tp_equal(TpValue a, TpValue b) {
    if (a == b)
        return true;
    if (tp_has_tag(a, TP_TAG_STRING))
        return tp_has_tag(b, TP_TAG_STRING) && tp_strings_equal(tp_as_string(a), tp_as_string(b));
    if (tp_has_tag(a, TP_TAG_OBJECT))
        return (tp_type_of(a) & tp_type_of(b) & TP_TYPE_WIDE) &&
               tp_integer_bits(a) == tp_integer_bits(b);
    // Numbers with different bits are equal only as 0 and -0, or as NaNs.
    return tp_is_number(a) && tp_canonical(a) == tp_canonical(b);
}

TpValue tp_eq(TpValue a, TpValue b) {
    return tp_from_boolean(tp_equal(a, b));
}

TpValue tp_neq(TpValue a, TpValue b) {
    return tp_from_boolean(!tp_equal(a, b));
}

// `ccall`, with C's number types as TSRP's own.
#include "runtime/tsrp/foreign.h"

#include "runtime/core/fail.h"
#include "runtime/foreign/ccall.h"
#include "runtime/foreign/foreign.h"
#include "runtime/tsrp/numbers.h"
#include "runtime/tsrp/operations.h"
#include "runtime/tsrp/text.h"
#include "runtime/values/list.h"

static void turn_into_doubles(TpList *array) {
    for (uint32_t i = 0; i < array->length; i++)
        if (tp_type_of(array->items[i]) & TSRP_NUMBERS)
            array->items[i] = tp_foreign_number(tsrp_as_double(array->items[i]));
        else
            tp_fail_showing(array->items[i], TP_CODE_WRONG_TYPE,
                            "needs an array of numbers, but item %u is %s", i,
                            tp_type_phrase(tp_type_of(array->items[i])));
}

static TpCValue to_c(TpValue value, TpCType c_type) {
    TpTypes type = tsrp_type_from_c(c_type);
    TpTypes accepted = type & TSRP_NUMBERS ? TSRP_NUMBERS : type;
    if (!(tp_type_of(value) & accepted))
        tsrp_fail_type(value, tp_from_number(accepted));
    if (type == TSRP_ARRAY)
        turn_into_doubles(tp_as_list(value));
    if (type & (TSRP_ARRAY | TSRP_STRING))
        return (TpCValue){.pointer = tp_foreign_pointer(value, c_type)};
    if (type & TSRP_FLOATING)
        return (TpCValue){.number =
                              type == TSRP_FLOAT ? tsrp_as_float(value) : tsrp_as_double(value)};
    return (TpCValue){.bits = type == TSRP_BOOL ? value == TP_TRUE : tsrp_as_integer(value, type)};
}

static TpValue from_c(TpCValue result, TpCType c_type) {
    TpTypes type = tsrp_type_from_c(c_type);
    const char *text = result.pointer ? result.pointer : "";
    switch (type) {
    case TSRP_UNSET: return TP_NULL;
    case TSRP_BOOL: return tp_from_boolean(result.bits);
    case TSRP_STRING: return tsrp_decode(text, strlen(text));
    case TSRP_FLOAT: return tp_from_float((float)tp_as_number(tp_foreign_number(result.number)));
    case TSRP_DOUBLE: return tp_foreign_number(result.number);
    default: return tp_from_integer(type, result.bits);
    }
}

TpValue tsrp_ccall(TpValue arguments, TpValue library, TpValue prototype) {
    TpForeignFunction *function = tp_foreign_function(library, prototype);
    const TpPrototype *signature = tp_foreign_prototype(function);
    TpList *stack = tp_as_list(arguments);
    uint32_t count = signature->parameter_count;
    if (stack->length < count)
        tsrp_fail_empty();
    TpValue values[TP_MAX_PARAMETERS];
    TpCValue converted[TP_MAX_PARAMETERS];
    for (uint32_t i = count; i--;)
        values[i] = stack->items[--stack->length];
    for (uint32_t i = count; i--;)
        converted[i] = to_c(values[i], signature->parameters[i]);
    TpValue result = from_c(tp_foreign_invoke(function, converted), signature->result);
    for (uint32_t i = count; i--;)
        tp_foreign_release(values[i], signature->parameters[i], converted[i].pointer);
    return result;
}

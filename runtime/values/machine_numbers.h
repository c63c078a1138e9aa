// Integers of fixed widths, and floats, as values. Only a 64-bit integer that needs more than 47
// bits is an object.
#pragma once

#include "runtime/heap/object.h"

enum {
    TP_WIDE_BITS = TP_TAG_SHIFT - 1
};

// An integer of any type, extended to 64 bits.
static inline uint64_t tp_integer_bits(TpValue value) {
    if (tp_has_tag(value, TP_TAG_WIDE))
        return (uint64_t)((int64_t)(value << (64 - TP_WIDE_BITS)) >> (64 - TP_WIDE_BITS));
    if (tp_has_tag(value, TP_TAG_OBJECT))
        return *(const uint64_t *)tp_object_bytes(tp_as_object(value));
    return tp_is_small(value, TP_TYPE_UINT32) ? (uint32_t)value : (uint64_t)(int32_t)value;
}

// The low bits as an integer of the type. For the two widest, this may allocate.
TpValue tp_from_integer(TpTypes type, uint64_t bits);

static inline TpValue tp_from_float(float number) {
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    return TP_SMALL(TP_TYPE_FLOAT, bits);
}

static inline float tp_as_float(TpValue value) {
    uint32_t bits = (uint32_t)value;
    float number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

// The functions of frontend/graph/machine_operations.def.
TpValue tp_iadd(TpValue a, TpValue b);
TpValue tp_isub(TpValue a, TpValue b);
TpValue tp_imul(TpValue a, TpValue b);
TpValue tp_idiv(TpValue a, TpValue b);
TpValue tp_irem(TpValue a, TpValue b);
TpValue tp_udiv(TpValue a, TpValue b);
TpValue tp_urem(TpValue a, TpValue b);
TpValue tp_iand(TpValue a, TpValue b);
TpValue tp_ior(TpValue a, TpValue b);
TpValue tp_ixor(TpValue a, TpValue b);
TpValue tp_ishl(TpValue a, TpValue b);
TpValue tp_ishr(TpValue a, TpValue b);
TpValue tp_ushr(TpValue a, TpValue b);
TpValue tp_ieq(TpValue a, TpValue b);
TpValue tp_ilt(TpValue a, TpValue b);
TpValue tp_ile(TpValue a, TpValue b);
TpValue tp_ult(TpValue a, TpValue b);
TpValue tp_ule(TpValue a, TpValue b);
TpValue tp_add_overflows(TpValue a, TpValue b);
TpValue tp_sub_overflows(TpValue a, TpValue b);
TpValue tp_mul_overflows(TpValue a, TpValue b);
TpValue tp_to_int8(TpValue a);
TpValue tp_to_uint8(TpValue a);
TpValue tp_to_int16(TpValue a);
TpValue tp_to_uint16(TpValue a);
TpValue tp_to_int32(TpValue a);
TpValue tp_to_uint32(TpValue a);
TpValue tp_to_int64(TpValue a);
TpValue tp_to_uint64(TpValue a);
TpValue tp_signed_to_number(TpValue a);
TpValue tp_unsigned_to_number(TpValue a);
TpValue tp_signed_to_float(TpValue a);
TpValue tp_unsigned_to_float(TpValue a);
TpValue tp_number_to_float(TpValue a);
TpValue tp_float_to_number(TpValue a);
TpValue tp_number_to_int32(TpValue a);
TpValue tp_number_to_int64(TpValue a);
TpValue tp_number_to_uint64(TpValue a);

#include "runtime/values/machine_numbers.h"

#include <math.h>

static TpValue from_wide(TpTypes type, uint64_t bits) {
    TpValue value = TP_TAGGED(TP_TAG_WIDE, bits % TP_WIDE_UNSIGNED);
    if (tp_integer_bits(value) == bits)
        return type == TP_TYPE_UINT64 ? value | TP_WIDE_UNSIGNED : value;
    TpObject *object = tp_new_object(type, 0, sizeof bits);
    memcpy(tp_object_bytes(object), &bits, sizeof bits);
    return tp_from_object(object);
}

TpValue tp_from_integer(TpTypes type, uint64_t bits) {
    switch (type) {
    case TP_TYPE_INT8: return TP_SMALL(type, (int8_t)bits);
    case TP_TYPE_UINT8: return TP_SMALL(type, (uint8_t)bits);
    case TP_TYPE_INT16: return TP_SMALL(type, (int16_t)bits);
    case TP_TYPE_UINT16: return TP_SMALL(type, (uint16_t)bits);
    case TP_TYPE_INT32:
    case TP_TYPE_UINT32: return TP_SMALL(type, bits);
    default: return from_wide(type, bits);
    }
}

static uint64_t signed_quotient(int64_t x, int64_t y) {
    if (y == -1)
        return -(uint64_t)x;
    return y ? (uint64_t)(x / y) : 0;
}

static uint64_t unsigned_quotient(uint64_t x, uint64_t y) {
    return y ? x / y : 0;
}

#define ARITHMETIC(name, bits)                                                                     \
    TpValue name(TpValue a, TpValue b) {                                                           \
        uint64_t x = tp_integer_bits(a);                                                           \
        uint64_t y = tp_integer_bits(b);                                                           \
        return from_wide(TP_TYPE_INT64, bits);                                                     \
    }

#define TEST(name, Type, truth)                                                                    \
    TpValue name(TpValue a, TpValue b) {                                                           \
        Type x = (Type)tp_integer_bits(a);                                                         \
        Type y = (Type)tp_integer_bits(b);                                                         \
        return tp_from_boolean(truth);                                                             \
    }

#define CONVERSION(name, value)                                                                    \
    TpValue name(TpValue a) {                                                                      \
        uint64_t x = tp_integer_bits(a);                                                           \
        return value;                                                                              \
    }

// clang-format off
ARITHMETIC(tp_iadd, x + y)
ARITHMETIC(tp_isub, x - y)
ARITHMETIC(tp_imul, x * y)
ARITHMETIC(tp_idiv, signed_quotient((int64_t)x, (int64_t)y))
ARITHMETIC(tp_irem, x - signed_quotient((int64_t)x, (int64_t)y) * y)
ARITHMETIC(tp_udiv, unsigned_quotient(x, y))
ARITHMETIC(tp_urem, x - unsigned_quotient(x, y) * y)
ARITHMETIC(tp_iand, x & y)
ARITHMETIC(tp_ior, x | y)
ARITHMETIC(tp_ixor, x ^ y)
ARITHMETIC(tp_ishl, x << y % 64)
ARITHMETIC(tp_ishr, (uint64_t)((int64_t)x >> y % 64))
ARITHMETIC(tp_ushr, x >> y % 64)

TEST(tp_ieq, uint64_t, x == y)
TEST(tp_ilt, int64_t, x < y)
TEST(tp_ile, int64_t, x <= y)
TEST(tp_ult, uint64_t, x < y)
TEST(tp_ule, uint64_t, x <= y)
TEST(tp_add_overflows, int64_t, __builtin_add_overflow(x, y, &x))
TEST(tp_sub_overflows, int64_t, __builtin_sub_overflow(x, y, &x))
TEST(tp_mul_overflows, int64_t, __builtin_mul_overflow(x, y, &x))

CONVERSION(tp_to_int8, tp_from_integer(TP_TYPE_INT8, x))
CONVERSION(tp_to_uint8, tp_from_integer(TP_TYPE_UINT8, x))
CONVERSION(tp_to_int16, tp_from_integer(TP_TYPE_INT16, x))
CONVERSION(tp_to_uint16, tp_from_integer(TP_TYPE_UINT16, x))
CONVERSION(tp_to_int32, tp_from_integer(TP_TYPE_INT32, x))
CONVERSION(tp_to_uint32, tp_from_integer(TP_TYPE_UINT32, x))
CONVERSION(tp_to_int64, tp_from_integer(TP_TYPE_INT64, x))
CONVERSION(tp_to_uint64, tp_from_integer(TP_TYPE_UINT64, x))
CONVERSION(tp_signed_to_number, tp_from_number((double)(int64_t)x))
CONVERSION(tp_unsigned_to_number, tp_from_number((double)x))
CONVERSION(tp_signed_to_float, tp_from_float((float)(int64_t)x))
CONVERSION(tp_unsigned_to_float, tp_from_float((float)x))
// clang-format on

TpValue tp_number_to_float(TpValue a) {
    return tp_from_float((float)tp_as_number(a));
}

TpValue tp_float_to_number(TpValue a) {
    return tp_from_number(tp_as_float(a));
}

// `end` is one past the largest.
static uint64_t saturate(double number, double least, double end, uint64_t largest) {
    if (isnan(number))
        return 0;
    if (number >= end)
        return largest;
    return number >= 0 ? (uint64_t)number : (uint64_t)(int64_t)(number < least ? least : number);
}

TpValue tp_number_to_int32(TpValue a) {
    return TP_SMALL(TP_TYPE_INT32, saturate(tp_as_number(a), -0x1p31, 0x1p31, INT32_MAX));
}

TpValue tp_number_to_int64(TpValue a) {
    return from_wide(TP_TYPE_INT64, saturate(tp_as_number(a), -0x1p63, 0x1p63, INT64_MAX));
}

TpValue tp_number_to_uint64(TpValue a) {
    return from_wide(TP_TYPE_UINT64, saturate(tp_as_number(a), 0, 0x1p64, UINT64_MAX));
}

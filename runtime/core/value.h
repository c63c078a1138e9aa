// A value is one 64-bit word. A number is its own IEEE bits; everything else hides in the NaNs
// that arithmetic never produces, as a 16-bit tag above a 48-bit payload.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t TpValue;

enum {
    TP_TAG_SHIFT = 48
};

typedef enum {
    TP_TAG_SMALL = 0xFFF9, // the number of its type's bit, above 32 bits of payload
    TP_TAG_WIDE,           // a 64-bit integer that fits 47 bits; see values/machine_numbers.h
    TP_TAG_OBJECT,         // from here on, an address; an object begins with its type
    TP_TAG_STRING,
    TP_TAG_LIST,
    TP_TAG_MAP,
    TP_TAG_POINTER,
} TpTag;

// Types are bits, so that a set of them is a mask.
enum {
    TP_TYPE_NUMBER = 1 << 0,
    TP_TYPE_BOOLEAN = 1 << 1,
    TP_TYPE_NULL = 1 << 2,
    TP_TYPE_GLOBAL = 1 << 3, // an index into the program's globals
    TP_TYPE_LABEL = 1 << 4,  // an index into the program's labels
    TP_TYPE_STRING = 1 << 5,
    TP_TYPE_LIST = 1 << 6,
    TP_TYPE_MAP = 1 << 7,
    TP_TYPE_POINTER = 1 << 8,
    // Machine numbers, for languages that tell them apart from doubles.
    TP_TYPE_INT8 = 1 << 9,
    TP_TYPE_UINT8 = 1 << 10,
    TP_TYPE_INT16 = 1 << 11,
    TP_TYPE_UINT16 = 1 << 12,
    TP_TYPE_INT32 = 1 << 13,
    TP_TYPE_UINT32 = 1 << 14,
    TP_TYPE_INT64 = 1 << 15,
    TP_TYPE_UINT64 = 1 << 16,
    TP_TYPE_FLOAT = 1 << 17,
    // What these mean is up to each language. A token is small, and an object is collected.
    TP_TYPE_TOKEN_0 = 1 << 18,
    TP_TYPE_TOKEN_1 = 1 << 19,
    TP_TYPE_TOKEN_2 = 1 << 20,
    TP_TYPE_TOKEN_3 = 1 << 21,
    TP_TYPE_OBJECT_0 = 1 << 22,
    TP_TYPE_OBJECT_1 = 1 << 23,
    TP_TYPE_OBJECT_2 = 1 << 24,
    TP_TYPE_OBJECT_3 = 1 << 25,
    TP_TYPE_MISSING = 1 << 26,

    TP_TYPE_ANY = TP_TYPE_MISSING - 1,
    TP_TYPE_INTEGERS = TP_TYPE_FLOAT - TP_TYPE_INT8,
    TP_TYPE_SIGNED = TP_TYPE_INT8 | TP_TYPE_INT16 | TP_TYPE_INT32 | TP_TYPE_INT64,
    TP_TYPE_WIDE = TP_TYPE_INT64 | TP_TYPE_UINT64,
    TP_TYPE_OBJECTS = TP_TYPE_MISSING - TP_TYPE_OBJECT_0,
};
typedef uint32_t TpTypes;

#define TP_TAGGED(tag, payload) ((TpValue)(tag) << TP_TAG_SHIFT | (TpValue)(payload))
#define TP_PAYLOAD_MASK (((TpValue)1 << TP_TAG_SHIFT) - 1)
#define TP_SMALL(type, payload)                                                                    \
    TP_TAGGED(TP_TAG_SMALL, (TpValue)__builtin_ctz(type) << 32 | (uint32_t)(payload))
#define TP_WIDE_UNSIGNED ((TpValue)1 << (TP_TAG_SHIFT - 1))

#define TP_FALSE TP_SMALL(TP_TYPE_BOOLEAN, 0)
#define TP_TRUE TP_SMALL(TP_TYPE_BOOLEAN, 1)
#define TP_NULL TP_SMALL(TP_TYPE_NULL, 0)
#define TP_NAN ((TpValue)0x7FF8 << TP_TAG_SHIFT)

// What lies below the bottom of the stack. No operation accepts it, so the check of an operand's
// type is also the check for an empty stack.
#define TP_MISSING TP_SMALL(TP_TYPE_MISSING, 0)

static inline bool tp_is_number(TpValue value) {
    return value < TP_TAGGED(TP_TAG_SMALL, 0);
}

static inline bool tp_is_small(TpValue value, TpTypes type) {
    return value >> 32 == TP_SMALL(type, 0) >> 32;
}

static inline bool tp_is_boolean(TpValue value) {
    return (value | 1) == TP_TRUE;
}

static inline bool tp_has_tag(TpValue value, TpTag tag) {
    return value >> TP_TAG_SHIFT == tag;
}

static inline void *tp_as_address(TpValue value) {
    return (void *)(uintptr_t)(value & TP_PAYLOAD_MASK);
}

static inline TpTypes tp_type_of(TpValue value) {
    if (tp_is_number(value))
        return TP_TYPE_NUMBER;
    uint64_t tag = value >> TP_TAG_SHIFT;
    if (tag >= TP_TAG_STRING && tag <= TP_TAG_POINTER)
        return (TpTypes)TP_TYPE_STRING << (tag - TP_TAG_STRING);
    if (tag == TP_TAG_SMALL)
        return (TpTypes)1 << (value >> 32 & 31);
    if (tag == TP_TAG_WIDE)
        return value & TP_WIDE_UNSIGNED ? TP_TYPE_UINT64 : TP_TYPE_INT64;
    return *(const TpTypes *)tp_as_address(value);
}

// A NaN from outside the program must lose its payload before it becomes a value.
static inline TpValue tp_from_number(double number) {
    TpValue value;
    memcpy(&value, &number, sizeof value);
    return value;
}

static inline double tp_as_number(TpValue value) {
    double number;
    memcpy(&number, &value, sizeof number);
    return number;
}

// One spelling for the numbers that `eq` takes for the same: 0 and -0, and the NaNs.
static inline TpValue tp_canonical(TpValue value) {
    const TpValue infinity = (TpValue)0x7FF << 52;
    if (tp_is_number(value) && value << 1 > infinity << 1)
        return TP_NAN;
    return value << 1 ? value : 0;
}

static inline TpValue tp_from_boolean(bool truth) {
    return TP_FALSE | truth;
}

static inline uint32_t tp_as_index(TpValue value) {
    return (uint32_t)value;
}

static inline TpValue tp_from_address(TpTag tag, const void *address) {
    return TP_TAGGED(tag, (uintptr_t)address);
}

// What `typeof` gives for a single type, and the way back (0 for a name that is no type).
const char *tp_type_name(TpTypes type);
TpTypes tp_type_named(const char *name, size_t length);

// The meaning of `eq`. Never allocates or fails.
bool tp_equal(TpValue a, TpValue b);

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
    TP_TAG_SIMPLE = 0xFFF9, // false, true, null and TP_MISSING
    TP_TAG_GLOBAL,          // an index into the program's globals
    TP_TAG_LABEL,           // an index into the program's labels
    TP_TAG_STRING,          // from here on, an address
    TP_TAG_LIST,
    TP_TAG_MAP,
    TP_TAG_POINTER,
} TpTag;

#define TP_TAGGED(tag, payload) ((TpValue)(tag) << TP_TAG_SHIFT | (TpValue)(payload))
#define TP_PAYLOAD_MASK (((TpValue)1 << TP_TAG_SHIFT) - 1)

#define TP_FALSE TP_TAGGED(TP_TAG_SIMPLE, 0)
#define TP_TRUE TP_TAGGED(TP_TAG_SIMPLE, 1)
#define TP_NULL TP_TAGGED(TP_TAG_SIMPLE, 2)
#define TP_NAN ((TpValue)0x7FF8 << TP_TAG_SHIFT)

// What lies below the bottom of the stack. No operation accepts it, so the check of an operand's
// type is also the check for an empty stack.
#define TP_MISSING TP_TAGGED(TP_TAG_SIMPLE, 3)

// Types are bits, so that a set of them is a mask.
enum {
    TP_TYPE_NUMBER = 1 << 0,
    TP_TYPE_BOOLEAN = 1 << 1,
    TP_TYPE_NULL = 1 << 2,
    TP_TYPE_GLOBAL = 1 << 3,
    TP_TYPE_LABEL = 1 << 4,
    TP_TYPE_STRING = 1 << 5,
    TP_TYPE_LIST = 1 << 6,
    TP_TYPE_MAP = 1 << 7,
    TP_TYPE_POINTER = 1 << 8,
    TP_TYPE_MISSING = 1 << 9,
    TP_TYPE_ANY = TP_TYPE_MISSING - 1,
};
typedef uint32_t TpTypes;

static inline bool tp_is_number(TpValue value) {
    return value < TP_FALSE;
}

static inline bool tp_is_boolean(TpValue value) {
    return (value | 1) == TP_TRUE;
}

static inline bool tp_has_tag(TpValue value, TpTag tag) {
    return value >> TP_TAG_SHIFT == tag;
}

static inline TpTypes tp_type_of(TpValue value) {
    if (tp_is_number(value))
        return TP_TYPE_NUMBER;
    if (!tp_has_tag(value, TP_TAG_SIMPLE))
        return (TpTypes)TP_TYPE_GLOBAL << ((value >> TP_TAG_SHIFT) - TP_TAG_GLOBAL);
    if (tp_is_boolean(value))
        return TP_TYPE_BOOLEAN;
    return value == TP_NULL ? TP_TYPE_NULL : TP_TYPE_MISSING;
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

static inline void *tp_as_address(TpValue value) {
    return (void *)(uintptr_t)(value & TP_PAYLOAD_MASK);
}

// What `typeof` gives for a single type, and the way back (0 for a name that is no type).
const char *tp_type_name(TpTypes type);
TpTypes tp_type_named(const char *name, size_t length);

// The meaning of `eq`. Never allocates or fails.
bool tp_equal(TpValue a, TpValue b);

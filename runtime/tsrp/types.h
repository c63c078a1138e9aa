// TSRP's types among the core's, and the rules of its arithmetic that the front end shares.
#pragma once

#include "runtime/core/value.h"

enum {
    TSRP_BYTE = TP_TYPE_UINT8,
    TSRP_SBYTE = TP_TYPE_INT8,
    TSRP_SHORT = TP_TYPE_INT16,
    TSRP_USHORT = TP_TYPE_UINT16,
    TSRP_INT = TP_TYPE_INT32,
    TSRP_UINT = TP_TYPE_UINT32,
    TSRP_LONG = TP_TYPE_INT64,
    TSRP_ULONG = TP_TYPE_UINT64,
    TSRP_FLOAT = TP_TYPE_FLOAT,
    TSRP_DOUBLE = TP_TYPE_NUMBER,
    TSRP_BOOL = TP_TYPE_BOOLEAN,
    TSRP_STRING = TP_TYPE_STRING,
    TSRP_FUNCTION = TP_TYPE_LABEL,
    TSRP_ARRAY = TP_TYPE_LIST,
    TSRP_CONSOLE = TP_TYPE_TOKEN_0,
    TSRP_SYSTEM = TP_TYPE_TOKEN_1,
    TSRP_FILE = TP_TYPE_TOKEN_2,
    TSRP_USER = TP_TYPE_OBJECT_0,
    TSRP_UNSET = TP_TYPE_NULL, // in a variable that has no value

    TSRP_NARROW = TSRP_BYTE | TSRP_SBYTE | TSRP_SHORT | TSRP_USHORT,
    TSRP_INTEGERS = TP_TYPE_INTEGERS,
    TSRP_FLOATING = TSRP_FLOAT | TSRP_DOUBLE,
    TSRP_NUMBERS = TSRP_INTEGERS | TSRP_FLOATING,
    TSRP_PLAIN = TSRP_NUMBERS | TSRP_BOOL | TSRP_STRING, // those that have a text
    TSRP_CUSTOMS = TSRP_ARRAY | TSRP_CONSOLE | TSRP_SYSTEM | TSRP_FILE | TSRP_USER,
    TSRP_ANY = TSRP_PLAIN | TSRP_FUNCTION | TSRP_CUSTOMS,
};

typedef enum {
    TSRP_ADD,
    TSRP_SUBTRACT,
    TSRP_MULTIPLY,
    TSRP_DIVIDE,
    TSRP_REMAINDER,
    TSRP_POWER,
    TSRP_MIN,
    TSRP_MAX,
    TSRP_AND,
    TSRP_OR,
    TSRP_XOR,
    TSRP_COMPLEMENT,
    TSRP_SHIFT_LEFT,
    TSRP_SHIFT_RIGHT,
    TSRP_EQUAL,
    TSRP_UNEQUAL,
    TSRP_LESS,
    TSRP_LESS_EQUAL,
    TSRP_GREATER,
    TSRP_GREATER_EQUAL,
} TsrpOperator;

static inline bool tsrp_compares(TsrpOperator op) {
    return op >= TSRP_EQUAL;
}

// Of an integer type, in bits. The core has them in pairs, from the narrowest up.
static inline int tsrp_width(TpTypes type) {
    return 8 << (__builtin_ctz(type) - __builtin_ctz(TP_TYPE_INT8)) / 2;
}

static inline TpTypes tsrp_promote(TpTypes deeper, TpTypes upper) {
    if ((deeper | upper) & TSRP_FLOATING)
        return (deeper | upper) & TSRP_DOUBLE ? TSRP_DOUBLE : TSRP_FLOAT;
    return tsrp_width(upper) > tsrp_width(deeper) ? upper : deeper;
}

// The low bits that an integer type keeps, extended to 64 again.
static inline uint64_t tsrp_wrap(TpTypes type, uint64_t bits) {
    int unused = 64 - tsrp_width(type);
    bits <<= unused;
    return type & TP_TYPE_SIGNED ? (uint64_t)((int64_t)bits >> unused) : bits >> unused;
}

// Of a signed type.
static inline uint64_t tsrp_least(TpTypes type) {
    return UINT64_MAX << (tsrp_width(type) - 1);
}

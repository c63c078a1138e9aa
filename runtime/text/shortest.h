// The shortest decimal that identifies a double.
#pragma once

#include <stdint.h>

// digits * 10^exponent
typedef struct {
    uint64_t digits;
    int exponent;
} TpDecimal;

// significand * 2^exponent
typedef struct {
    uint64_t significand;
    int exponent;
} TpBinary;

// The magnitude of a finite number.
TpBinary tp_decompose(double number);

// For the magnitude of a finite number other than zero. The digits do not end in zero.
TpDecimal tp_shortest_decimal(double number);

// The arithmetic of 32-bit hashes, whose products are too large for a double to hold exactly.
#include "runtime/core/operations.h"

#include <math.h>

// Of the truncated number, in two's complement. NaN and the infinities have none set.
static uint32_t low_bits(TpValue value) {
    double number = tp_as_number(value);
    if (fabs(number) < 0x1p63)
        return (uint32_t)(int64_t)number;
    return isfinite(number) ? (uint32_t)(int64_t)fmod(number, 0x1p32) : 0;
}

TpValue tp_mul32(TpValue a, TpValue b) {
    return tp_from_number(low_bits(a) * low_bits(b));
}

TpValue tp_rotl32(TpValue a, TpValue b) {
    uint32_t bits = low_bits(a);
    uint32_t count = low_bits(b);
    return tp_from_number(bits << (count & 31) | bits >> (-count & 31));
}

// Interval arithmetic. Rounding keeps order, so bounds computed with the program's own operations
// on doubles hold for everything between them.
#pragma once

#include "codegen/facts/fact.h"

// The result of an operation from numbers to a number; `b` is ignored where there is one operand.
Fact range_of(OpCode op, Fact a, Fact b);

static inline bool works_on_bits(OpCode op) {
    return op == OP_BAND || op == OP_BOR || op == OP_BXOR || op == OP_BNOT || op == OP_SHL ||
           op == OP_SHR || op == OP_MUL32 || op == OP_ROTL32;
}

Fact range_of_square(Fact a);
Fact range_of_floor_division(Fact a, Fact b);

// The part of a number that lies within the bounds, plus any NaN. Nothing if there is none.
Fact range_clamp(Fact a, double low, double high);

// Narrows both numbers, given that `a op b` came out as `outcome`; op is gt, lt, gte, lte or eq.
void range_assume(OpCode op, bool outcome, Fact *a, Fact *b);

// Sums and extremes that a loop of one node gathers, which LLVM can vectorize with a little help.
#pragma once

#include "codegen/facts/infer.h"

// A number up to this can be tripled, or gather a loop's small terms, and stay below 2^53.
#define ROOMY 0x1p51

typedef enum {
    REDUCTION_SUM,     // of terms so small and few that one guard ahead of the loop will do
    REDUCTION_EXTREME, // a least or greatest that fits 32 bits
} ReductionKind;

typedef struct {
    ReductionKind kind;
    const Step *input; // reads the slot or variable
    uint32_t value;    // what that holds for the next round
} Reduction;

typedef VECTOR(Reduction) Reductions;
Reductions find_reductions(Inference *inference, uint32_t node);

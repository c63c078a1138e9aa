// The switch from a program's speculative version to its general one, after a guard has failed.
#pragma once

#include "runtime/core/value.h"

// What the speculative version leaves on the stacks at one call site.
typedef struct {
    uint32_t return_slots;
    uint32_t saved, kept; // the numbers of values
    uint32_t integers[2]; // a bit for each that is a bare integer, from the deepest saved one
} TpFrameLayout;

// Turns all that only the speculative version understands into ordinary values: the integers saved
// by pending calls, and packed lists. The values that were in registers lie in the `slots` above
// `stack_top`, and `frames` is indexed by site.
void tp_fall_back(uint32_t site, uint32_t *call_top, TpValue *stack_top, uint32_t slots,
                  const TpFrameLayout *frames);

// For tests: false now and then, in a pattern that the seed decides.
bool tp_is_lucky(uint32_t seed);

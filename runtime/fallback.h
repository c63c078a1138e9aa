// What happens when a guess of a program's fast version turns out wrong.
#pragma once

#include "runtime/core/machine.h"
#include "runtime/heap/heap.h"

// What the fast version leaves on the stacks at one call site.
typedef struct {
    uint32_t return_slots;
    uint32_t saved, kept; // the numbers of values
                          // A bit for each that only it keeps as a bare integer, the deepest first,
                          // by its real type.
    uint32_t numbers[2], longs[2];
} TpFrameLayout;

// Boxes those integers for all pending calls, so that the general version can take over. `frames`
// is indexed by site.
void tp_fall_back(const uint32_t *call_top, TpValue *stack_top, const TpFrameLayout *frames);

// Sets a bit of tp_broken_guesses, and unpacks the lists and records whose format depended on it.
void tp_break_guess(uint32_t bit);

// Where a new list goes that the compiler meant for this space.
static inline TpSpace tp_current_space(TpSpace space) {
    bool is_broken =
        space >= TP_SPACE_GUESSED && tp_broken_guesses >> (space - TP_SPACE_GUESSED) & 1;
    return is_broken ? TP_SPACE_LIST : space;
}

// For tests: false now and then, in a pattern that the seed decides.
bool tp_is_lucky(uint32_t seed);

// What the fast version assumes of the heap, and which islands gain by having a fast version.
//
// Each group with a guessed fact has a bit in tp_broken_guesses. The general version sets it before
// it stores a value that does not fit, and from then on enters no island that touches the group.
#pragma once

#include "codegen/facts/infer.h"

typedef struct {
    Inference *general, *speculative;
    const Islands *islands;
    uint64_t *needs;     // by island: the bits that must be clear
    bool *is_fast;       // by island
    uint32_t *bit_of;    // by root of a group, or NONE
    uint32_t memory_bit; // for the stack and the globals in memory, or NONE
    uint32_t packed_count[TP_GUESSED_FORMATS], unpacked_count;
} Assumptions;

// The speculative inference may be zeroed, and then nothing is assumed.
Assumptions find_assumptions(Inference *general, Inference *speculative);
void assumptions_free(Assumptions *assumptions);

bool is_on_fast_island(const Assumptions *assumptions, uint32_t node);

static inline bool is_fast_entry(const Assumptions *assumptions, uint32_t node) {
    return is_on_fast_island(assumptions, node) && assumptions->islands->is_entry[node];
}

// Where a group's lists lie. If that is a guessed space, they move to TP_SPACE_LIST when it breaks.
TpSpace assumed_space(const Assumptions *assumptions, uint32_t group);

// A slot or a variable whose value must be checked on the way into an island.
typedef struct {
    uint32_t slot, variable; // one is NONE
    Fact guess, proven;
} EntryCheck;

typedef VECTOR(EntryCheck) EntryChecks;
EntryChecks find_entry_checks(const Assumptions *assumptions, uint32_t node);

// An operand that a step of the general version stores where something is guessed.
typedef struct {
    uint32_t operand, bit;
    Fact guess;
} StoreCheck;

typedef VECTOR(StoreCheck) StoreChecks;
StoreChecks find_store_checks(const Assumptions *assumptions, const Walk *walk, const Step *step);

// Cuts one version of the program into regions, each to become an LLVM function of bounded size.
// Between regions all state is in memory, so the cuts avoid loops and the calls inside them.
#pragma once

#include "codegen/facts/assumptions.h"

// How much optimization a region is worth. LLVM's passes over loops take far more than linear time
// when loops are very long, very deeply nested, or have very many exits.
typedef enum {
    EFFORT_NONE,     // it runs about once
    EFFORT_SIMPLIFY, // no passes over loops
    EFFORT_HOIST,    // none that reason about trip counts
    EFFORT_FULL,
} Effort;

// With more targets than this, a switch counts as very many exits.
enum {
    MAX_SWITCH = 600
};

typedef struct {
    Effort effort;
    Indices nodes;
    Indices entries; // the nodes that can be reached from outside
    uint64_t size;   // in steps
} Region;

typedef struct {
    Inference *inference;
    VECTOR(Region) regions;
    uint32_t *region_of;    // by node; NONE for one that this version leaves out
    uint32_t *entry_number; // by node: its place among its region's entries, or NONE
    bool *polls;            // by node: it lets the collector run
    bool *leaves_at;        // by node: the general version may have to take over there
    Indices *successors;    // by node: along the edges that can be taken

    // By node, of the live variables: those that may be newer than their globals in memory, and
    // those that must be in registers.
    BitMatrix dirty, held;
} Version;

// `starts` says by node where the version may be entered.
// No region has both nodes that are apart and others.
Version version_new(Inference *inference, const bool *starts, const bool *is_apart);
void version_free(Version *version);

// Optimizes less where a large general version has only stand-ins for fast islands.
void spare_effort(Version *general, const Assumptions *assumptions);

// The variables that may be newer than their globals once the node has run; the caller frees it.
Bitset dirty_after(const Version *version, uint32_t node);

// The parts of version_new that have files of their own.

// By procedure: how many loops and recursions surround its calls. Calls that multiply without a
// loop, through layers of subroutines, count as one.
uint32_t *find_call_heat(const Flow *flow);
void assign_efforts(Version *version, const uint32_t *call_heat);

// Fills in `dirty` and `held` for the nodes of one region.
void place_variables(Version *version, const Indices *nodes);

bool *find_polls(const Version *version);

// So that there is effort to spare, marks the hot nodes that have no fast version, if many others
// have one.
void set_apart_usual_code(const Assumptions *assumptions, bool *is_apart);

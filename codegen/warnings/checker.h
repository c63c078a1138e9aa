// What the warnings share. Those about values use the facts of the unoptimized flow graph. Those
// about the stack's height and about loops use the block graph, which also has the subroutines
// that nothing calls yet.
#pragma once

#include "codegen/facts/analyse.h"
#include "codegen/warnings/routines.h"
#include "frontend/source/phrasebook.h"
#include "runtime/errors/explain.h"
#include "support/table.h"

// Of a literal key, in a map.
typedef struct {
    Position position;
    uint32_t key, group;
} Lookup;

typedef struct {
    const Program *program;
    const Phrasebook *phrasebook;
    Diagnostics *diagnostics;
    Analysis analysis;
    Routines routines; // only for the likely mistakes
    bool *is_written;  // by global
    VECTOR(Lookup) vain_lookups;
    Table warned; // by code and position
} Checker;

// Code that is shared or copied is met more than once, and gets one warning.
static inline bool is_first_warning(Checker *checker, TpCode code, Position position) {
    bool is_first = table_get(&checker->warned, key_pair(code, position)) == NONE;
    table_put(&checker->warned, key_pair(code, position), 0);
    return is_first;
}

static inline const char *label_prefix(const Checker *checker) {
    return checker->program->sources.dialect->call_prefix;
}

static inline uint32_t line_at(const Checker *checker, Position position) {
    return sources_locate(&checker->program->sources, position).line;
}

// Each has a file of its name.
void warn_of_certain_failures(Checker *checker);
void warn_of_unwritten_globals(Checker *checker);
void warn_of_growing_loops(Checker *checker);
void warn_of_uneven_returns(Checker *checker);
void warn_of_wrong_stack_comments(Checker *checker);
void warn_of_overwritten_counters(Checker *checker);
void warn_of_unknown_keys(Checker *checker);

// In unknown_keys.c. The note is added if there is a vain lookup at the position.
void find_vain_lookups(Checker *checker);
bool note_vain_lookup(const Checker *checker, Position position);

// In unwritten_globals.c. The note suggests a global that is written.
bool *find_written_globals(const Program *program);
void note_nearest_global(const Checker *checker, uint32_t global);

// In causes.c. Adds notes on what leads to a failure to the latest diagnostic.
void note_causes(Checker *checker, TpFailure failure);

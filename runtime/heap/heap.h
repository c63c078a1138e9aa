// The garbage-collected heap: non-moving mark and sweep, with bump allocation through free runs.
//
// Roots are found conservatively, so they may be stale or arbitrary words. On the C stack and in
// registers, a tagged value or a bare address anywhere inside an object keeps it alive; on the
// value stack, in globals and in added ranges, a tagged value does. Where compiled code collects of
// its own accord, the C stack is left out and stale globals are cleared; see codegen/llvm/polls.h.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

enum {
    TP_GUESSED_FORMATS = 4,
    TP_GUESSED_SPACES = 32
};

// Each block of the heap holds objects of one space and one size, so they need no header.
typedef enum {
    TP_SPACE_LIST,
    // Lists whose items compiled code stores unboxed; see runtime/values/list.h.
    TP_SPACE_BOOLEAN_LIST,
    TP_SPACE_INT8_LIST,
    TP_SPACE_INT32_LIST,
    TP_SPACE_INT64_LIST,
    // One for each type of machine number, in their order.
    TP_SPACE_MACHINE_LIST,
    TP_SPACE_MACHINE_UINT8_LIST,
    TP_SPACE_MACHINE_INT16_LIST,
    TP_SPACE_MACHINE_UINT16_LIST,
    TP_SPACE_MACHINE_INT32_LIST,
    TP_SPACE_MACHINE_UINT32_LIST,
    TP_SPACE_MACHINE_INT64_LIST,
    TP_SPACE_MACHINE_UINT64_LIST,
    TP_SPACE_FLOAT_LIST,
    TP_SPACE_STRING,
    TP_SPACE_MAP,
    TP_SPACE_OBJECT,
    // Lists and maps whose layout the compiler has fixed; see record_object.h.
    TP_SPACE_TUPLE,
    TP_SPACE_RECORD,
    TP_SPACE_BYTES,
    // Packed lists again, in the first formats in turn. Each has a bit in tp_broken_guesses.
    TP_SPACE_GUESSED,
} TpSpace;

enum {
    TP_SPACE_COUNT = TP_SPACE_GUESSED + TP_GUESSED_SPACES
};

// The space that is not guessed, but whose lists are packed in the same way.
static inline TpSpace tp_format_of(TpSpace space) {
    return space < TP_SPACE_GUESSED
               ? space
               : TP_SPACE_BOOLEAN_LIST + (space - TP_SPACE_GUESSED) % TP_GUESSED_FORMATS;
}

// Size class c holds objects of (c + 1) * TP_GRANULE bytes, for c below TP_EXACT_CLASSES.
enum {
    TP_GRANULE = 16,
    TP_EXACT_CLASSES = 16,
    TP_SIZE_CLASSES = 32
};

// Free cells from `next` up to `end`. The two are equal when the run is used up.
typedef struct {
    char *next, *end;
} TpRun;

// Compiled code bumps these itself.
extern TpRun tp_runs[TP_SPACE_COUNT][TP_SIZE_CLASSES];

// Finds a new run, collecting if it is time to, and takes its first cell. The cell is not cleared.
void *tp_allocate_slow(TpSpace space, uint32_t size_class);

// Values that the collector must treat as roots. The owner may change `values` and `count` at any
// time, and keeps the record itself alive until it is removed.
typedef struct TpRoots {
    const TpValue *values;
    size_t count;
    struct TpRoots *next;
} TpRoots;

void tp_add_roots(TpRoots *roots);
void tp_remove_roots(TpRoots *roots);

void tp_collect(void);

// Compiled code polls this, and then collects from a place where nothing is in registers alone.
// `stale` has a bit for each slot of the globals, temporaries first: it is to be cleared.
extern bool tp_collection_is_due;
void tp_collect_exactly(TpValue *stack_top, const uint8_t *stale, uint32_t count);

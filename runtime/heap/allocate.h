// Allocation inside the runtime. Any of it may collect, so an object must be well formed before
// the next one is allocated.
#pragma once

#include "runtime/core/hints.h"
#include "runtime/heap/heap.h"

enum {
    TP_LARGEST_EXACT_CELL = TP_EXACT_CLASSES * TP_GRANULE,
    TP_LARGEST_CELL = 4096,
};

// Past the exact classes, there are four to each doubling.
static inline uint32_t tp_class_size(uint32_t size_class) {
    if (size_class < TP_EXACT_CLASSES)
        return (size_class + 1) * TP_GRANULE;
    uint32_t step = size_class - TP_EXACT_CLASSES;
    return (5 + step % 4) * (TP_LARGEST_EXACT_CELL / 4) << step / 4;
}

static inline size_t tp_round_to_granule(size_t size) {
    return (size + TP_GRANULE - 1) / TP_GRANULE * TP_GRANULE;
}

// An uncleared cell of at least `size` bytes, which must be from 1 to TP_LARGEST_EXACT_CELL, or
// NULL if the run is used up.
TP_INLINE void *tp_try_allocate(TpSpace space, size_t size) {
    TpRun *run = &tp_runs[space][(size - 1) / TP_GRANULE];
    char *cell = run->next;
    if (TP_UNLIKELY(cell == run->end))
        return NULL;
    run->next = cell + tp_round_to_granule(size);
    TP_ASSUME(cell);
    return cell;
}

// The same, but it finds a new run if it has to.
TP_INLINE void *tp_allocate(TpSpace space, size_t size) {
    void *cell = tp_try_allocate(space, size);
    return cell ? cell : tp_allocate_slow(space, (uint32_t)(size - 1) / TP_GRANULE);
}

// Storage is the part of a list, map or string that lies outside its cell, and lives as long as its
// owner does. Its size tells where it is: in a cell up to TP_LARGEST_CELL, and from malloc beyond.
typedef struct {
    void *bytes;
    size_t size;
} TpStorage;

// Uncleared storage of at least `size` bytes.
TpStorage tp_allocate_storage(size_t size);

// Larger storage with the same contents. The old address must not be used again.
TpStorage tp_grow_storage(TpStorage old, size_t size);

// Keeps a value alive up to this point, however the C compiler has rewritten the uses before it.
TP_INLINE void tp_keep_alive(TpValue value) {
    __asm__ volatile("" : : "g"(value) : "memory");
}

// While paused, the heap grows instead of collecting.
void tp_pause_collector(bool paused);

// Whether the process may take `extra` more bytes without outgrowing the machine's memory.
bool tp_memory_allows(size_t extra);

// When to collect, and when to grow.
#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/heap/block.h"
#include "runtime/heap/large.h"
#include "runtime/heap/mark.h"
#include "runtime/heap/memory_limit.h"

#include <stdlib.h>
#include <sys/param.h>

enum {
    MEGABYTE = 1 << 20,
    SMALLEST_BUDGET = 2 * MEGABYTE,
    LARGEST_BONUS = 16 * MEGABYTE,
    SMALL_HEAP = MEGABYTE,
    // A run counts as allocated once it is claimed, so it must be small beside the budget.
    LONGEST_RUN = 8192,
    // Every machine has this much, so a small program never asks.
    SURELY_AVAILABLE = 8 * MEGABYTE,
};

TpRun tp_runs[TP_SPACE_COUNT][TP_SIZE_CLASSES];
bool tp_collection_is_due;

static size_t live_size;                // at the end of the latest collection
static size_t allocated;                // since then
static size_t budget = SMALLEST_BUDGET; // for `allocated`
static bool is_paused;

static bool is_stressed(void) {
    static int stressed = -1;
    if (stressed < 0) {
        const char *setting = getenv("TPOST_GC_STRESS");
        stressed = setting && *setting && strcmp(setting, "0") != 0;
    }
    return stressed;
}

bool tp_memory_allows(size_t extra) {
    static size_t limit;
    size_t total = tp_chunk_bytes() + tp_large_bytes() + extra;
    if (total <= SURELY_AVAILABLE)
        return true;
    if (!limit)
        limit = tp_find_memory_limit();
    return total <= limit;
}

void tp_pause_collector(bool paused) {
    is_paused = paused;
}

// Marking takes time in proportion to what is live, so that much may be allocated before the next
// collection; more while that is cheap. Yet more would push live data out of the cache.
static size_t budget_for(size_t live) {
    size_t bytes = live + MIN(live, LARGEST_BONUS) + 2 * MIN(live, SMALL_HEAP);
    return bytes < SMALLEST_BUDGET ? SMALLEST_BUDGET : bytes;
}

static void collect(bool scans_c_stack) {
    if (is_paused)
        return;
    tp_return_runs();
    size_t root_size = tp_mark_reachable(scans_c_stack);
    tp_sweep_large();
    live_size = tp_sweep_blocks(is_stressed()) + tp_large_bytes();
    allocated = 0;
    tp_collection_is_due = false;

    budget = budget_for(live_size + root_size);
    tp_trim_chunks(2 * budget);
}

void tp_collect(void) {
    collect(true);
}

void tp_collect_exactly(TpValue *stack_top, const uint8_t *stale, uint32_t count) {
    const TpProgram *program = tp_machine.program;
    TpValue *slots = program->globals - program->temporary_count;
    for (uint32_t i = 0; i < count; i++)
        if (stale[i / 8] >> i % 8 & 1)
            slots[i] = TP_NULL;
    tp_machine.stack_top = stack_top;
    collect(false);
}

// Compiled code gets the time to come to a poll.
static void collect_if_overdue(void) {
    if (allocated >= budget + budget / 8 || is_stressed())
        tp_collect();
}

static void count_allocation(size_t size) {
    allocated += size;
    tp_collection_is_due = allocated >= budget || is_stressed();
}

// A program that wins back next to nothing would spend all its time collecting, so it fails now.
static void collect_or_fail(void) {
    size_t before = live_size + allocated;
    tp_collect();
    if (is_paused || before < live_size + live_size / 16)
        tp_fail_memory();
}

static bool grow_heap(void) {
    return tp_memory_allows(TP_CHUNK_SIZE) && tp_add_chunk();
}

static TpRun claim_run(TpSpace space, uint32_t size_class, uint32_t most) {
    TpRun run = tp_claim_run(space, size_class, most);
    return !run.next && grow_heap() ? tp_claim_run(space, size_class, most) : run;
}

void *tp_allocate_slow(TpSpace space, uint32_t size_class) {
    collect_if_overdue();
    uint32_t size = tp_class_size(size_class);
    uint32_t most = is_stressed() ? 1 : LONGEST_RUN / size;
    TpRun run = claim_run(space, size_class, most);
    if (!run.next) {
        collect_or_fail();
        run = claim_run(space, size_class, most);
    }
    if (!run.next)
        tp_fail_memory();
    count_allocation((size_t)(run.end - run.next));
    tp_runs[space][size_class] = (TpRun){run.next + size, run.end};
    return run.next;
}

static uint32_t class_for(size_t size) {
    if (size <= TP_LARGEST_EXACT_CELL)
        return (uint32_t)(size - 1) / TP_GRANULE;
    uint32_t quarters = (uint32_t)(size - 1) / (TP_LARGEST_EXACT_CELL / 4);
    uint32_t doublings = 29 - (uint32_t)__builtin_clz(quarters);
    return TP_EXACT_CLASSES + 4 * doublings + (quarters >> doublings) - 4;
}

static void *try_resize_large(TpStorage old, size_t size) {
    return tp_memory_allows(size - old.size) ? tp_resize_large(old.bytes, size) : NULL;
}

static TpStorage resize_large(TpStorage old, size_t size) {
    size = tp_round_large(size);
    collect_if_overdue();
    void *bytes = try_resize_large(old, size);
    if (!bytes) {
        collect_or_fail();
        tp_trim_chunks(0);
        bytes = try_resize_large(old, size);
    }
    if (!bytes)
        tp_fail_memory();
    count_allocation(size - old.size);
    return (TpStorage){bytes, size};
}

TpStorage tp_allocate_storage(size_t size) {
    if (size > TP_LARGEST_CELL)
        return resize_large((TpStorage){0}, size);
    uint32_t size_class = class_for(size);
    TpRun *run = &tp_runs[TP_SPACE_BYTES][size_class];
    TpStorage storage = {run->next, tp_class_size(size_class)};
    if (run->next == run->end)
        storage.bytes = tp_allocate_slow(TP_SPACE_BYTES, size_class);
    else
        run->next += storage.size;
    return storage;
}

TpStorage tp_grow_storage(TpStorage old, size_t size) {
    if (old.size > TP_LARGEST_CELL)
        return resize_large(old, size);
    TpStorage grown = tp_allocate_storage(size);
    memcpy(grown.bytes, old.bytes, old.size);
    return grown;
}

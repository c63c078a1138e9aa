// The linker's --wrap puts this between the collector and its sweep, so the runtime needs no hook.
#include "tests/differential/census.h"

#include "runtime/heap/block.h"
#include "runtime/heap/large.h"

__typeof__(tp_sweep_blocks) real_sweep __asm__("__real_tp_sweep_blocks");
__typeof__(tp_sweep_blocks) counted_sweep __asm__("__wrap_tp_sweep_blocks");

static size_t *record;

void census_start(size_t *most_alive) {
    record = most_alive;
}

size_t counted_sweep(bool scribble) {
    size_t in_blocks = real_sweep(scribble);
    size_t alive = in_blocks + tp_large_bytes();
    if (record && alive > *record)
        *record = alive;
    return in_blocks;
}

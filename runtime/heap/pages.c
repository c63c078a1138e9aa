#include "runtime/heap/pages.h"

#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    // From this size on, glibc gives memory a mapping of its own, which grows without a copy.
    OWN_MAPPING_SIZE = 16 << 20,
    // Smaller memory lies below the program break, which moves this far at a time.
    BREAK_STEP = 32 << 20,
    // A sweep frees megabytes at once, which must not go to the kernel only to be faulted in again.
    KEPT_WHEN_FREE = 96 << 20,
    MALLOC_OVERHEAD = 64,
};

static char *advised_break; // NULL until malloc is tuned

void tp_tune_malloc(void) {
    if (advised_break)
        return;
    advised_break = sbrk(0);
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING_SIZE);
    mallopt(M_TOP_PAD, BREAK_STEP);
    mallopt(M_TRIM_THRESHOLD, KEPT_WHEN_FREE);
}

size_t tp_good_malloc_size(size_t size) {
    if (size < OWN_MAPPING_SIZE)
        return size;
    return ((size + MALLOC_OVERHEAD - 1) | (TP_HUGE_PAGE_SIZE - 1)) + 1 - MALLOC_OVERHEAD;
}

static void advise(char *start, const char *end) {
    start -= (uintptr_t)start % (size_t)getpagesize();
    madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

void tp_ask_for_huge_pages(void *memory, size_t size) {
    if (!advised_break)
        return;
    char *current_break = sbrk(0);
    if (current_break > advised_break)
        advise(advised_break, current_break);
    advised_break = current_break;
    // Advice on part of a mapping would split it in two, and realloc would then have to copy.
    if (size >= TP_HUGE_PAGE_SIZE && (char *)memory > current_break)
        advise(memory, (char *)memory + malloc_usable_size(memory));
}

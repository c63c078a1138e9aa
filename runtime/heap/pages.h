// Page faults can cost a program with much data more than its own work does. These calls cut their
// number in what malloc hands out. They are only advice, so none of them can fail.
#pragma once

#include <stddef.h>

enum {
    TP_HUGE_PAGE_SIZE = 2 << 20
};

// Trades some address space for speed. A program with little data is better off without.
void tp_tune_malloc(void);

// At least `size`, and such that a mapping of its own would be whole huge pages.
size_t tp_good_malloc_size(size_t size);

// To follow each malloc or realloc, before the memory is used.
void tp_ask_for_huge_pages(void *memory, size_t size);

// Storage that is too large for a cell. It comes from malloc, so it can grow in place.
#pragma once

#include "runtime/heap/allocate.h"

// The size to ask for, when at least `size` bytes are needed.
size_t tp_round_large(size_t size);

// Like realloc: `old` may be NULL, and the result is NULL when memory has run out.
void *tp_resize_large(void *old, size_t size);

// Marks the storage that starts at the address, and tells whether it was unmarked.
bool tp_mark_large(const void *bytes);

// The storage that holds the address, which may be any word; its `bytes` are NULL if none does.
TpStorage tp_find_large(uintptr_t address);

// Frees whatever is unmarked, and clears the marks.
void tp_sweep_large(void);

size_t tp_large_bytes(void);

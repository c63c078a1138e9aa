// Allocation for the compiler itself. None of these returns when memory has run out.
#pragma once

#include <stddef.h>

// Reports that the compiler has run out of memory, and exits with status 1.
_Noreturn void out_of_memory(void);

// Reports a fault in tpost, as opposed to one in the user's program, and aborts.
_Noreturn void internal_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

void *allocate_zeroed(size_t count, size_t size);
void *reallocate(void *memory, size_t count, size_t size);

// A NUL-terminated copy, for the caller to free.
char *copy_bytes(const char *bytes, size_t length);

#define NEW_ARRAY(Type, count) ((Type *)allocate_zeroed((count), sizeof(Type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

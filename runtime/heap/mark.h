// The collector's first half: finding everything that the program can still reach.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Where the scan of the C stack ends.
extern const void *tp_c_stack_base;

// Returns the size of the roots in bytes.
size_t tp_mark_reachable(bool scans_c_stack);

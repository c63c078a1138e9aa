// How much memory this process may use before the kernel kills it.
#pragma once

#include <stddef.h>

// The memory of the machine or of the process's control groups, less a share for everything else.
size_t tp_find_memory_limit(void);

// The lowest limit on the process's cgroup, of version 1 or 2, or on any above it; SIZE_MAX if
// there is none. `root` comes before every path: it is "", except in tests.
size_t tp_cgroup_memory_limit(const char *root);

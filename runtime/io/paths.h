// Where a path leads. A failure leaves its cause in errno.
#pragma once

#include <limits.h>
#include <stdbool.h>

typedef struct {
    char path[PATH_MAX]; // with the symbolic links at its end followed; it need not exist
    int descriptor;      // if they lead to one of this process's, as /dev/stdout does; else -1
    // In /proc or /sys, where nothing can be replaced, and a link may be another's descriptor.
    bool is_in_kernel;
} TpDestination;

// The caller must have seen `stat` succeed on the path or fail with ENOENT: the kernel may refuse
// to follow a link that anyone can read.
bool tp_follow_links(const char *path, TpDestination *destination);

// Replaces what follows the path's last slash, or all of it for an absolute name.
bool tp_replace_name(char path[PATH_MAX], const char *name);

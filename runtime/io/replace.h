// The one way to put bytes in a file, for the runtime and the command alike.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef enum {
    TP_STORE_APPEND,
    // All or nothing: not even a power failure loses both the old contents and the new. The file
    // keeps its owner, mode, ACL and attributes, and must be writable.
    TP_STORE_REPLACE,
    // The same for what a tool can make again. It is executable if `mode` is and not otherwise,
    // and a read-only file is replaced too.
    TP_STORE_OUTPUT,
} TpStore;

enum {
    TP_PLAIN_MODE = 0666
};

// Follows symbolic links. A new file gets `mode`, less the umask. Devices, pipes and open
// descriptors, such as /dev/fd/3, are written directly. A failure leaves its cause in errno.
bool tp_store_file(const char *path, const char *bytes, size_t length, TpStore how, mode_t mode);

// Whether storing at the path would write to a stream, rather than to a file of its own.
bool tp_is_stream(const char *path);

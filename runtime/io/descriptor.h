// Reading and writing descriptors, for the runtime and the command alike. These calls wait on a
// descriptor that was left non-blocking, and outlast signals. They report nothing: a failure leaves
// its cause in errno.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

// The descriptor is closed on exec, and never becomes the controlling terminal.
int tp_open(const char *path, int flags, mode_t mode);

// Closes a descriptor and passes on the outcome of the work on it, with the cause of the first
// failure. Some file systems report a full disk only here.
bool tp_close_after(int descriptor, bool succeeded);

// Whether `events` of poll came to pass within the time, which is endless if negative. A signal
// ends the wait.
bool tp_wait_for(int descriptor, short events, int milliseconds);

// Reads what has arrived, or 0 bytes at the end. Unlike the others, it fails with EINTR on a
// signal.
ssize_t tp_read_once(int descriptor, char *bytes, size_t size);

// Reads until the bytes are full or the file ends, and returns the count or -1. Of the signals,
// only one that sets tp_interrupted stops it.
ssize_t tp_read_fully(int descriptor, char *bytes, size_t size);

bool tp_write_all(int descriptor, const char *bytes, size_t length);

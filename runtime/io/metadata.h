// What a file has besides its contents, and hands on to the one that replaces it.
#pragma once

#include <stdbool.h>
#include <sys/stat.h>

// Gives an open file the owner and mode in `status`, and the ACL and extended attributes of the
// file at `path`. What the user may not set is left out, such that nobody gains access by it.
bool tp_copy_metadata(const char *path, const struct stat *status, int file);

// The old mode, but executable only if `fresh` is. A file that becomes executable does so for those
// who may read it, within the umask.
mode_t tp_mode_of_output(mode_t old, mode_t fresh);

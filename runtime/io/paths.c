#include "runtime/io/paths.h"

#include <errno.h>
#include <linux/magic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40
};

bool tp_replace_name(char path[PATH_MAX], const char *name) {
    const char *slash = strrchr(path, '/');
    size_t kept = slash && *name != '/' ? (size_t)(slash + 1 - path) : 0;
    if (kept + strlen(name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, name, strlen(name) + 1);
    return true;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

// The number at the end of the path, if its folder is that of this process's descriptors; else -1.
static int descriptor_named(const char path[PATH_MAX]) {
    const char *name = basename(path);
    char *end = NULL;
    long number = *name >= '0' && *name <= '9' ? strtol(name, &end, 10) : -1;
    if (number < 0 || number > INT_MAX || *end)
        return -1;
    char folder[PATH_MAX];
    memcpy(folder, path, sizeof folder);
    tp_replace_name(folder, ".");
    // Where /proc is not mounted, the links of /dev still spell the first.
    bool is_ours = strcmp(folder, "/proc/self/fd/.") == 0 ||
                   is_same_file(folder, "/proc/self/fd") ||
                   is_same_file(folder, "/proc/thread-self/fd");
    return is_ours ? (int)number : -1;
}

static bool is_in_kernel(const char path[PATH_MAX]) {
    char folder[PATH_MAX];
    memcpy(folder, path, sizeof folder);
    struct statfs system;
    return tp_replace_name(folder, ".") && statfs(folder, &system) == 0 &&
           (system.f_type == PROC_SUPER_MAGIC || system.f_type == SYSFS_MAGIC);
}

bool tp_follow_links(const char *path, TpDestination *destination) {
    *destination = (TpDestination){.descriptor = -1};
    char target[PATH_MAX];
    for (int i = 0; i <= MOST_LINKS; i++) {
        if (!tp_replace_name(destination->path, i ? target : path))
            return false;
        destination->descriptor = descriptor_named(destination->path);
        destination->is_in_kernel = is_in_kernel(destination->path);
        if (destination->descriptor >= 0 || destination->is_in_kernel)
            return true;
        ssize_t length = readlink(destination->path, target, sizeof target - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        target[length] = '\0';
    }
    errno = ELOOP;
    return false;
}

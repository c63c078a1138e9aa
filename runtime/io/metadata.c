#include "runtime/io/metadata.h"

#include <errno.h>
#include <linux/limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

enum {
    EXECUTABLE = S_IXUSR | S_IXGRP | S_IXOTH,
    READABLE = S_IRUSR | S_IRGRP | S_IROTH,
};

static const char acl[] = "system.posix_acl_access";

typedef struct {
    char names[XATTR_LIST_MAX];
    char value[XATTR_SIZE_MAX];
} Attributes;

// These vouch for the old contents, so a write in place would not keep them either.
static bool belongs_to_contents(const char *name) {
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

static bool copy_attribute(const char *path, int file, const char *name, Attributes *room) {
    ssize_t size = getxattr(path, name, room->value, sizeof room->value);
    return size < 0 ? errno == ENODATA : fsetxattr(file, name, room->value, (size_t)size, 0) == 0;
}

// The ACL comes last, since it may take away the right to set the others. It is also the only one
// that must not be left out: without it, its mask would become the rights of the group.
static bool copy_attributes(const char *path, int file, Attributes *room) {
    ssize_t length = listxattr(path, room->names, sizeof room->names);
    if (length < 0)
        return errno == ENOTSUP;
    bool has_acl = false;
    for (const char *name = room->names; name < room->names + length; name += strlen(name) + 1) {
        if (strcmp(name, acl) == 0)
            has_acl = true;
        else if (!belongs_to_contents(name) && !copy_attribute(path, file, name, room) &&
                 errno != EPERM && errno != EACCES && errno != ENOTSUP)
            return false;
    }
    fremovexattr(file, acl); // one that came from the folder's default
    return !has_acl || copy_attribute(path, file, acl, room);
}

// Only root may give a file away. The rights of an owner or a group that cannot be kept are not
// handed to another.
static mode_t copy_owner(const struct stat *status, int file) {
    mode_t mode = status->st_mode & ALLPERMS;
    if (fchown(file, (uid_t)-1, status->st_gid) != 0)
        mode &= ~(mode_t)(S_ISGID | S_IRWXG) | (mode & S_IRWXO) << 3;
    if (fchown(file, status->st_uid, (gid_t)-1) != 0)
        mode &= ~(mode_t)S_ISUID;
    return mode;
}

bool tp_copy_metadata(const char *path, const struct stat *status, int file) {
    mode_t mode = copy_owner(status, file);
    fchmod(file, S_IRUSR | S_IWUSR); // whatever the umask took, attributes need a writable file
    Attributes *room = malloc(sizeof *room);
    bool copied = room && copy_attributes(path, file, room);
    free(room);
    if (copied)
        fchmod(file, mode); // not every file system has modes
    return copied;
}

static mode_t current_umask(void) {
    mode_t mask = umask(0);
    umask(mask);
    return mask;
}

mode_t tp_mode_of_output(mode_t old, mode_t fresh) {
    if (!(fresh & EXECUTABLE))
        return old & ~(mode_t)(EXECUTABLE | S_ISUID | S_ISGID);
    return old & EXECUTABLE ? old : (old | (old & READABLE) >> 2) & ~current_umask();
}

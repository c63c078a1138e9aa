#include "runtime/io/replace.h"

#include "runtime/io/descriptor.h"
#include "runtime/io/metadata.h"
#include "runtime/io/paths.h"
#include "runtime/values/random.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *bytes;
    size_t length;
    TpStore how;
    mode_t mode;
} Request;

typedef struct {
    TpDestination to;
    struct stat status; // zeroed if there is no file yet
} Target;

static bool exists(const Target *target) {
    return target->status.st_mode != 0;
}

// The descriptor of standard output or error, if that is the file; otherwise -1. Writing through
// it keeps the text in order with the rest, even when the stream is redirected to a plain file.
static int standard_stream(const struct stat *file) {
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
            stream.st_ino == file->st_ino)
            return descriptor;
    return -1;
}

static bool find_target(const char *path, Target *target) {
    if (stat(path, &target->status) != 0) {
        if (errno != ENOENT)
            return false;
        target->status = (struct stat){0};
    }
    if (!tp_follow_links(path, &target->to))
        return false;
    if (target->to.descriptor < 0 && S_ISREG(target->status.st_mode))
        target->to.descriptor = standard_stream(&target->status);
    return true;
}

static bool is_special(const Target *target) {
    return exists(target) && (!S_ISREG(target->status.st_mode) || target->to.is_in_kernel);
}

bool tp_is_stream(const char *path) {
    Target target;
    return find_target(path, &target) && (target.to.descriptor >= 0 || is_special(&target));
}

static bool write_in_place(const char *path, int flags, const Request *request) {
    int file = tp_open(path, O_WRONLY | flags, request->mode);
    return file >= 0 && tp_close_after(file, tp_write_all(file, request->bytes, request->length));
}

// Some file systems have nothing to sync.
static bool sync_file(int file) {
    return fsync(file) == 0 || errno == EINVAL || errno == ENOSYS;
}

// Makes the rename last. That has happened by now, so a folder that cannot be read is no failure.
static void sync_folder(char sibling[PATH_MAX]) {
    int folder = tp_replace_name(sibling, ".") ? tp_open(sibling, O_RDONLY | O_DIRECTORY, 0) : -1;
    if (folder >= 0)
        tp_close_after(folder, sync_file(folder));
}

// The new contents reach the disk before they take the name of old ones. The metadata follows
// them, since a write clears some of it.
static bool fill(int file, const Target *target, const Request *request) {
    if (!tp_write_all(file, request->bytes, request->length))
        return false;
    if (!exists(target))
        return true;
    struct stat wanted = target->status;
    if (request->how == TP_STORE_OUTPUT)
        wanted.st_mode = tp_mode_of_output(wanted.st_mode, request->mode);
    return tp_copy_metadata(target->to.path, &wanted, file) && sync_file(file);
}

static bool write_and_rename(const char *temporary, const Target *target, const Request *request) {
    mode_t mode = exists(target) ? S_IRUSR | S_IWUSR : request->mode;
    int file = tp_open(temporary, O_WRONLY | O_CREAT | O_EXCL, mode);
    if (file < 0)
        return false;
    if (tp_close_after(file, fill(file, target, request)) &&
        rename(temporary, target->to.path) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

static bool replace(const Target *target, const Request *request) {
    bool must_be_writable = exists(target) && request->how == TP_STORE_REPLACE;
    if (must_be_writable && access(target->to.path, W_OK) != 0)
        return false;
    uint64_t unique = 0;
    tp_fill_with_entropy(&unique, 1);
    char name[32];
    snprintf(name, sizeof name, ".tpost-%016" PRIx64, unique);
    char temporary[PATH_MAX];
    memcpy(temporary, target->to.path, sizeof temporary);
    if (!tp_replace_name(temporary, name))
        return false;

    // No signal may end the program while the temporary file exists.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool replaced = write_and_rename(temporary, target, request);
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (replaced && exists(target))
        sync_folder(temporary);
    return replaced;
}

static bool store(const char *path, const Request *request) {
    Target target;
    if (!find_target(path, &target))
        return false;
    if (target.to.descriptor >= 0)
        return tp_write_all(target.to.descriptor, request->bytes, request->length);
    if (is_special(&target))
        return write_in_place(path, S_ISREG(target.status.st_mode) ? O_APPEND : 0, request);
    if (request->how == TP_STORE_APPEND)
        return write_in_place(path, O_CREAT | O_APPEND, request);
    return replace(&target, request);
}

bool tp_store_file(const char *path, const char *bytes, size_t length, TpStore how, mode_t mode) {
    // Past `ulimit -f`, a write should fail rather than kill the process.
    struct sigaction on_size_limit;
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, &on_size_limit);
    bool stored = store(path, &(Request){bytes, length, how, mode});
    sigaction(SIGXFSZ, &on_size_limit, NULL);
    return stored;
}

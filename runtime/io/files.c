// Whole files, read and written.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/output.h"
#include "runtime/text/c_string.h"
#include "runtime/values/random.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16,
    MOST_LINKS = 40,
    NEW_FILE_MODE = 0666, // less the umask
};

// Closes a file and passes on the outcome of the work on it, keeping the cause of the first
// failure.
static bool close_after(int file, bool succeeded) {
    int cause = errno;
    if (close(file) != 0 && succeeded)
        return false;
    errno = cause;
    return succeeded;
}

// Reads until the bytes are full or the file ends. Returns the count, or -1.
static ssize_t read_fully(int file, char *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ssize_t count = read(file, bytes + done, size - done);
        if (count == 0)
            break;
        if (count > 0)
            done += (size_t)count;
        else if (errno != EINTR || tp_interrupted)
            return -1;
    }
    return (ssize_t)done;
}

// Reads straight into a string of the expected size. That is only a hint: a pipe has none, and a
// file may change. Returns TP_MISSING on failure.
static TpValue read_contents(int file, size_t expected) {
    TpString *start = tp_new_string(expected, 0);
    ssize_t count = read_fully(file, tp_writable_bytes(start), expected);
    if (count < 0)
        return TP_MISSING;
    TpValue contents = tp_substring(start, 0, (size_t)count);
    char *more = tp_buffer_reserve(tp_scratch(), READ_SIZE);
    do {
        count = read_fully(file, more, READ_SIZE);
        if (count > 0)
            contents = tp_concat(contents, tp_string_of(more, (size_t)count));
    } while (count == READ_SIZE);
    return count < 0 ? TP_MISSING : contents;
}

TpValue tp_readfile(TpValue a) {
    const char *path = tp_c_string(a, "a path");
    struct stat status;
    if (stat(path, &status) != 0)
        tp_fail_system("read", a);
    if (!S_ISREG(status.st_mode))
        tp_flush(); // the read may wait for an answer to a prompt
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        tp_fail_system("read", a);
    TpValue contents = read_contents(file, S_ISREG(status.st_mode) ? (size_t)status.st_size : 0);
    if (!close_after(file, contents != TP_MISSING))
        tp_fail_system("read", a);
    return contents;
}

static bool write_string(int file, const TpString *contents) {
    return tp_write_all(file, contents->bytes, contents->length);
}

static bool write_in_place(const char *path, const TpString *contents, int flags) {
    int file = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | flags, NEW_FILE_MODE);
    return file >= 0 && close_after(file, write_string(file, contents));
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

static bool is_special(const struct stat *file) {
    return !S_ISREG(file->st_mode) || standard_stream(file) >= 0;
}

static bool write_special(const char *path, const struct stat *file, const TpString *contents) {
    tp_flush();
    int stream = standard_stream(file);
    return stream >= 0 ? write_string(stream, contents) : write_in_place(path, contents, 0);
}

// Replaces what follows the path's last slash, or all of it for an absolute name.
static bool replace_name(char path[PATH_MAX], const char *name) {
    const char *slash = strrchr(path, '/');
    size_t kept = slash && *name != '/' ? (size_t)(slash + 1 - path) : 0;
    if (kept + strlen(name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, name, strlen(name) + 1);
    return true;
}

// Follows symbolic links, even to a file that does not exist yet.
static bool follow_links(char path[PATH_MAX]) {
    for (int i = 0; i < MOST_LINKS; i++) {
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target - 1);
        if (length < 0)
            return true;
        target[length] = '\0';
        if (!replace_name(path, target))
            return false;
    }
    errno = ELOOP;
    return false;
}

// Only root may give a file away, and not every file system has modes, so this is best effort. If
// the group cannot be kept, its permissions are not handed to another.
static void copy_ownership(int file, const struct stat *old) {
    bool kept_group =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
    mode_t mode = old->st_mode & ACCESSPERMS;
    fchmod(file, kept_group ? mode : (mode & ~(mode_t)S_IRWXG) | (mode & S_IRWXO) << 3);
}

static bool write_and_rename(const char *temporary, const char *path, const struct stat *old,
                             const TpString *contents) {
    int file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                    old ? S_IRUSR | S_IWUSR : NEW_FILE_MODE);
    if (file < 0)
        return false;
    if (old)
        copy_ownership(file, old);
    // Where there is something to lose, the new contents reach the disk before they take its name.
    bool written = write_string(file, contents) && (!old || fdatasync(file) == 0);
    if (close_after(file, written) && rename(temporary, path) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

// `old` is NULL if there is no file yet.
static bool replace_file(const char *given_path, const struct stat *old, const TpString *contents) {
    char path[PATH_MAX] = "";
    if (!replace_name(path, given_path) || !follow_links(path) || (old && access(path, W_OK) != 0))
        return false;
    uint64_t unique = 0;
    tp_fill_with_entropy(&unique, 1);
    char name[32];
    snprintf(name, sizeof name, ".tpost-%016" PRIx64, unique);
    char temporary[PATH_MAX];
    memcpy(temporary, path, sizeof path);
    if (!replace_name(temporary, name))
        return false;

    // No signal may end the program while the temporary file exists.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool replaced = write_and_rename(temporary, path, old, contents);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return replaced;
}

static void store(TpValue string, TpValue path_value, bool appends) {
    const char *path = tp_c_string(path_value, "a path");
    const TpString *contents = tp_as_string(string);
    struct stat file;
    bool exists = stat(path, &file) == 0;
    bool stored = false;
    // Past `ulimit -f`, a write should fail rather than kill the program.
    void (*on_size_limit)(int) = signal(SIGXFSZ, SIG_IGN);
    if (exists && is_special(&file))
        stored = write_special(path, &file, contents);
    else if (appends)
        stored = write_in_place(path, contents, O_CREAT | O_APPEND);
    else
        stored = replace_file(path, exists ? &file : NULL, contents);
    signal(SIGXFSZ, on_size_limit);
    if (!stored)
        tp_fail_system("write", path_value);
}

void tp_writefile(TpValue a, TpValue b) {
    store(a, b, false);
}

void tp_appendfile(TpValue a, TpValue b) {
    store(a, b, true);
}

TpValue tp_exists(TpValue a) {
    return tp_from_boolean(access(tp_c_string(a, "a path"), F_OK) == 0);
}

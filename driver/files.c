#include "driver/files.h"

#include "driver/message.h"
#include "driver/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool read_all(int descriptor, Text *contents) {
    char chunk[1 << 16];
    for (;;) {
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count < 0)
            return false;
        text_append(contents, chunk, (size_t)count);
        if (count == 0)
            return true;
    }
}

bool write_all(int descriptor, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, bytes + done, length - done);
        if (count < 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

bool read_file(const char *path, Text *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    bool done = (descriptor >= 0 && read_all(descriptor, contents)) ||
                report_error("cannot read '%s': %s", path, strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return done;
}

// Some file systems report a full disk only on closing.
static bool write_and_close(int descriptor, const char *bytes, size_t length) {
    bool written = write_all(descriptor, bytes, length);
    return close(descriptor) == 0 && written;
}

static bool report_unwritable(const char *path) {
    return report_error("cannot write '%s': %s", path, strerror(errno));
}

bool write_file(const char *path, const char *bytes, size_t length) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    return (descriptor >= 0 && write_and_close(descriptor, bytes, length)) ||
           report_unwritable(path);
}

static mode_t current_umask(void) {
    mode_t mask = umask(0);
    umask(mask);
    return mask;
}

// Writes a file beside the target, and renames it. Failures are reported for `shown_path`.
static bool write_and_rename(const char *target, const char *shown_path, Text contents,
                             mode_t mode) {
    const char *slash = strrchr(target, '/');
    Text temporary = {0};
    text_print(&temporary, "%.*s.tpost-XXXXXX", slash ? (int)(slash + 1 - target) : 0, target);
    int descriptor = mkostemp(temporary.bytes, O_CLOEXEC);
    if (descriptor >= 0)
        fchmod(descriptor, mode & ~current_umask());
    bool done = (descriptor >= 0 && write_and_close(descriptor, contents.bytes, contents.length) &&
                 rename(temporary.bytes, target) == 0) ||
                report_unwritable(shown_path);
    if (!done && descriptor >= 0)
        unlink(temporary.bytes);
    text_free(&temporary);
    return done;
}

bool replace_file(const char *path, Text contents, mode_t mode) {
    // Following /dev/stdout would replace a file that the shell was told to append to.
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return write_all(STDOUT_FILENO, contents.bytes, contents.length) ||
               report_error("cannot write to standard output: %s", strerror(errno));
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return write_file(path, contents.bytes, contents.length);

    char *behind_links = realpath(path, NULL);
    signals_hold();
    bool done = write_and_rename(behind_links ? behind_links : path, path, contents, mode);
    signals_release();
    free(behind_links);
    return done;
}

#include "runtime/io/descriptor.h"

#include "runtime/core/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

static bool should_retry(void) {
    return errno == EINTR && !tp_interrupted;
}

int tp_open(const char *path, int flags, mode_t mode) {
    int descriptor = -1;
    do
        descriptor = open(path, flags | O_CLOEXEC | O_NOCTTY, mode);
    while (descriptor < 0 && should_retry());
    return descriptor;
}

bool tp_close_after(int descriptor, bool succeeded) {
    int cause = errno;
    // Linux has closed the descriptor even if a signal came meanwhile.
    if (close(descriptor) != 0 && errno != EINTR && succeeded)
        return false;
    errno = cause;
    return succeeded;
}

bool tp_wait_for(int descriptor, short events, int milliseconds) {
    return poll(&(struct pollfd){.fd = descriptor, .events = events}, 1, milliseconds) > 0;
}

ssize_t tp_read_once(int descriptor, char *bytes, size_t size) {
    ssize_t count = -1;
    do
        count = read(descriptor, bytes, size);
    while (count < 0 && errno == EAGAIN && tp_wait_for(descriptor, POLLIN, -1));
    return count;
}

ssize_t tp_read_fully(int descriptor, char *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ssize_t count = tp_read_once(descriptor, bytes + done, size - done);
        if (count == 0)
            break;
        if (count > 0)
            done += (size_t)count;
        else if (!should_retry())
            return -1;
    }
    return (ssize_t)done;
}

bool tp_write_all(int descriptor, const char *bytes, size_t length) {
    while (length) {
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            tp_wait_for(descriptor, POLLOUT, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

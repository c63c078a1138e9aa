#include "runtime/io/contents.h"

#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/descriptor.h"
#include "runtime/values/str.h"

#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16
};

// Only a hint: a pipe has no size, and a file may change.
static size_t expected_size(int descriptor) {
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    off_t place = lseek(descriptor, 0, SEEK_CUR);
    return place >= 0 && place < status.st_size ? (size_t)(status.st_size - place) : 0;
}

TpValue tp_read_to_end(int descriptor) {
    size_t expected = expected_size(descriptor);
    TpString *start = tp_new_string(expected, 0);
    ssize_t count = tp_read_fully(descriptor, tp_writable_bytes(start), expected);
    if (count < 0)
        return TP_MISSING;
    TpValue contents = tp_substring(start, 0, (size_t)count);
    char *more = tp_buffer_reserve(tp_scratch(), READ_SIZE);
    do {
        count = tp_read_fully(descriptor, more, READ_SIZE);
        if (count > 0)
            contents = tp_concat(contents, tp_string_of(more, (size_t)count));
    } while (count == READ_SIZE);
    return count < 0 ? TP_MISSING : contents;
}

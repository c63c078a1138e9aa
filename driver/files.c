#include "driver/files.h"

#include "driver/message.h"
#include "frontend/source/loader.h"
#include "runtime/io/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

bool read_all(int descriptor, Text *contents) {
    return read_up_to(descriptor, SIZE_MAX, contents);
}

bool try_read_file(const char *path, Text *contents) {
    int descriptor = tp_open(path, O_RDONLY, 0);
    return descriptor >= 0 && tp_close_after(descriptor, read_all(descriptor, contents));
}

bool read_file(const char *path, Text *contents) {
    return try_read_file(path, contents) ||
           report_error("cannot read '%s': %s", path, strerror(errno));
}

static bool report_unwritable(const char *path) {
    return report_error("cannot write '%s': %s", path, strerror(errno));
}

bool write_file(const char *path, const char *bytes, size_t length) {
    return tp_store_file(path, bytes, length, TP_STORE_OUTPUT, TP_PLAIN_MODE) ||
           report_unwritable(path);
}

bool replace_file(const char *path, Text contents, mode_t mode) {
    if (strcmp(path, "-") == 0)
        return tp_write_all(STDOUT_FILENO, contents.bytes, contents.length) ||
               report_error("cannot write to standard output: %s", strerror(errno));
    return tp_store_file(path, contents.bytes, contents.length, TP_STORE_OUTPUT, mode) ||
           report_unwritable(path);
}

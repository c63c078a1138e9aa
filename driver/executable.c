#include "driver/executable.h"

#include "driver/files.h"
#include "driver/message.h"
#include "driver/scratch.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// This works even where the temporary folder is mounted noexec.
static int open_in_memory(Text contents) {
    int descriptor = memfd_create("tpost", MFD_CLOEXEC);
    if (descriptor < 0)
        return -1;
    // A system may be set to keep such files from being executable.
    if (fchmod(descriptor, S_IRWXU) == 0 && write_all(descriptor, contents.bytes, contents.length))
        return descriptor;
    close(descriptor);
    return -1;
}

static int open_removed_file(Text contents) {
    if (!scratch_create())
        return -1;
    const char *path = scratch_path("program");
    int descriptor = -1;
    if (write_file(path, contents.bytes, contents.length)) {
        descriptor = chmod(path, S_IRWXU) == 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
        if (descriptor < 0)
            report_error("cannot open '%s': %s", path, strerror(errno));
    }
    scratch_remove();
    return descriptor;
}

int open_executable(Text contents) {
    int descriptor = open_in_memory(contents);
    return descriptor >= 0 ? descriptor : open_removed_file(contents);
}

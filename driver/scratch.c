#include "driver/scratch.h"

#include "driver/message.h"
#include "driver/signals.h"
#include "support/text.h"
#include "support/vector.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_OPEN_FOLDERS = 8
};

static Text folder;
static VECTOR(char *) paths;
static pid_t owner; // a forked child must leave the folder alone

static bool create_within(const char *parent) {
    text_print(&folder, "%s/tpost-XXXXXX", parent);
    if (mkdtemp(folder.bytes))
        return true;
    text_free(&folder);
    return false;
}

bool scratch_create(void) {
    signals_hold();
    const char *preferred = getenv("TMPDIR");
    if (!(preferred && *preferred && create_within(preferred)) && !create_within("/tmp")) {
        report_error("cannot create a temporary folder in /tmp: %s", strerror(errno));
        report_note("set TMPDIR to a folder that you can write to");
        signals_release();
        return false;
    }
    if (!owner)
        atexit(scratch_remove);
    owner = getpid();
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void scratch_remove(void) {
    if (!folder.bytes || owner != getpid())
        return;
    nftw(folder.bytes, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    text_free(&folder);
    FOR_EACH (path, paths)
        free(*path);
    VECTOR_FREE(paths);
    signals_release();
}

char *scratch_path(const char *format, ...) {
    Text path = {0};
    text_print(&path, "%s/", folder.bytes);
    va_list arguments;
    va_start(arguments, format);
    text_vprint(&path, format, arguments);
    va_end(arguments);
    PUSH(paths, path.bytes);
    return path.bytes;
}

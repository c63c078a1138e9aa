#include "frontend/source/loader.h"

#include "runtime/io/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static uint32_t refuse_size(Loader *loader, const char *path, Position blame) {
    diagnostics_error(loader->diagnostics, TP_CODE_SOURCE_LIMIT, blame,
                      "'%s' takes the source past its limit of %d MiB", path, MAX_SOURCE_MIB);
    loader->has_failed = true;
    return NONE;
}

static uint32_t refuse_file(Loader *loader, const char *path, Position blame, const char *cause) {
    diagnostics_error(loader->diagnostics,
                      blame == NONE ? TP_CODE_UNREADABLE_SOURCE : TP_CODE_BAD_INCLUDE, blame,
                      "cannot read '%s': %s", path, cause);
    loader->has_failed = true;
    return NONE;
}

uint32_t load_text(Loader *loader, const char *path, const char *bytes, size_t length,
                   Position blame) {
    if (length > MAX_SOURCE_SIZE)
        return refuse_size(loader, path, blame);
    Sources *sources = loader->sources;
    Text text = loader->decode(bytes, length);
    uint32_t file = NONE;
    if (loader->is_binary && loader->is_binary(text))
        refuse_file(loader, path, blame, "it is a binary file, not source text");
    else if (sources->size + text.length > MAX_SOURCE_SIZE)
        refuse_size(loader, path, blame);
    else
        file = sources_add(sources, path, text.bytes, text.length);
    text_free(&text);
    return file;
}

bool read_up_to(int descriptor, size_t limit, Text *contents) {
    char chunk[1 << 14];
    ssize_t count = sizeof chunk;
    while (count == sizeof chunk && contents->length <= limit) {
        count = tp_read_fully(descriptor, chunk, sizeof chunk);
        if (count >= 0)
            text_append(contents, chunk, (size_t)count);
    }
    return count >= 0;
}

// One file may go by many paths, so it is known by its inode.
static bool is_first_visit(Loader *loader, const struct stat *status) {
    uint64_t identity[] = {status->st_dev, status->st_ino};
    if (names_get(&loader->sources->visited, (const char *)identity, sizeof identity) != NONE)
        return false;
    names_add(&loader->sources->visited, (const char *)identity, sizeof identity, 0);
    return true;
}

static uint32_t load_descriptor(Loader *loader, int descriptor, const char *path, Position blame) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return refuse_file(loader, path, blame, strerror(errno));
    if (loader->loads_once && !is_first_visit(loader, &status))
        return NONE;
    Text contents = {0};
    uint32_t file = read_up_to(descriptor, MAX_SOURCE_SIZE, &contents)
                        ? load_text(loader, path, contents.bytes, contents.length, blame)
                        : refuse_file(loader, path, blame, strerror(errno));
    text_free(&contents);
    return file;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return strcmp(a, b) == 0 || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                                 first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

static uint32_t load_given(Loader *loader, const GivenFile *file, const char *path,
                           Position blame) {
    struct stat status;
    if (loader->loads_once && stat(path, &status) == 0 && !is_first_visit(loader, &status))
        return NONE;
    return load_text(loader, path, file->bytes, file->length, blame);
}

uint32_t load_file(Loader *loader, const char *path, Position blame) {
    GivenFiles given = loader->sources->given;
    for (uint32_t i = 0; i < given.count; i++)
        if (is_same_file(given.files[i].path, path))
            return load_given(loader, &given.files[i], path, blame);
    if (given.are_all)
        return refuse_file(loader, path, blame, strerror(ENOENT));
    if (blame == NONE && strcmp(path, "-") == 0)
        return load_descriptor(loader, STDIN_FILENO, "<stdin>", blame);
    int descriptor = tp_open(path, O_RDONLY, 0);
    if (descriptor < 0)
        return refuse_file(loader, path, blame, strerror(errno));
    uint32_t file = load_descriptor(loader, descriptor, path, blame);
    close(descriptor);
    return file;
}

// A script that is run through a link finds its includes beside itself, not beside the link. One
// that comes from a pipe has no folder, so it looks in the current one.
char *resolve_include(const char *including, const char *path) {
    Text resolved = {0};
    struct stat status;
    bool is_stream = stat(including, &status) == 0 && !S_ISREG(status.st_mode);
    if (path[0] != '/' && !is_stream) {
        bool is_link = lstat(including, &status) == 0 && S_ISLNK(status.st_mode);
        char *target = is_link ? realpath(including, NULL) : NULL;
        const char *base = target ? target : including;
        const char *slash = strrchr(base, '/');
        text_append(&resolved, base, slash ? (size_t)(slash + 1 - base) : 0);
        free(target);
    }
    text_append(&resolved, path, strlen(path));
    return resolved.bytes;
}

#include "frontend/rpn/folder.h"

#include "frontend/source/encoding.h"

#include <dirent.h>
#include <sys/stat.h>

// Stands for NONE in a table of names, where that means "not asked yet".
enum {
    ABSENT = INT32_MAX
};

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *extension_of(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot : "";
}

static bool is_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

void rpn_open_current_folder(Folder *folder, Diagnostics *diagnostics, Sources *sources) {
    *folder = (Folder){.loader = {sources, diagnostics, .decode = decode_source},
                       .path = copy_bytes("", 0),
                       .extension = ".rpn"};
}

static bool is_given(const Folder *folder, const char *path) {
    GivenFiles given = folder->loader.sources->given;
    for (uint32_t i = 0; i < given.count; i++)
        if (strcmp(given.files[i].path, path) == 0)
            return true;
    return false;
}

static bool exists(const Folder *folder, const char *path) {
    return is_given(folder, path) ||
           (!folder->loader.sources->given.are_all && is_regular_file(path));
}

uint32_t rpn_open_folder(Folder *folder, Diagnostics *diagnostics, Sources *sources,
                         const char *main_path) {
    rpn_open_current_folder(folder, diagnostics, sources);
    uint32_t main = load_file(&folder->loader, main_path, NONE);
    // A program that comes from a pipe has no name, and looks in the current folder.
    if (main == NONE || !exists(folder, main_path))
        return main;
    const char *name = base_name(sources->files.items[main].path);
    free(folder->path);
    folder->path = resolve_include(main_path, "");
    folder->extension = extension_of(name);
    folder->main_name = (Slice){name, (uint32_t)(strlen(name) - strlen(folder->extension))};
    names_add(&folder->sources, name, folder->main_name.length, main);
    return main;
}

static uint32_t load_anew(Folder *folder, Slice name, Position blame) {
    if (memchr(name.bytes, '/', name.length) || memchr(name.bytes, '\0', name.length))
        return NONE;
    Text path = {0};
    text_print(&path, "%s%.*s%s", folder->path, (int)name.length, name.bytes, folder->extension);
    bool belongs = strcmp(extension_of(base_name(path.bytes)), folder->extension) == 0;
    uint32_t source = belongs && exists(folder, path.bytes)
                          ? load_file(&folder->loader, path.bytes, blame)
                          : NONE;
    text_free(&path);
    return source;
}

uint32_t rpn_load_file(Folder *folder, Slice name, Position blame) {
    uint32_t source = names_get(&folder->sources, name.bytes, name.length);
    if (source == NONE) {
        source = load_anew(folder, name, blame);
        names_add(&folder->sources, name.bytes, name.length, source == NONE ? ABSENT : source);
    }
    return source == ABSENT ? NONE : source;
}

static void list_file(Folder *folder, const char *name) {
    if (strcmp(extension_of(name), folder->extension) != 0)
        return;
    size_t length = strlen(name) - strlen(folder->extension);
    if (names_get(&folder->listing, name, length) == NONE)
        names_add(&folder->listing, name, length, 0);
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void list_directory(Folder *folder) {
    struct dirent **entries = NULL;
    int count = scandir(*folder->path ? folder->path : ".", &entries, NULL, compare_entries);
    for (int i = 0; i < count; i++) {
        list_file(folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
}

const Names *rpn_list_files(Folder *folder) {
    if (folder->is_listed)
        return &folder->listing;
    folder->is_listed = true;
    GivenFiles given = folder->loader.sources->given;
    if (!given.are_all)
        list_directory(folder);
    for (uint32_t i = 0; i < given.count; i++)
        list_file(folder, base_name(given.files[i].path));
    return &folder->listing;
}

void rpn_close_folder(Folder *folder) {
    free(folder->path);
    names_free(&folder->sources);
    names_free(&folder->listing);
}

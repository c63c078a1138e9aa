#include "driver/lsp/includers.h"

#include "driver/files.h"
#include "driver/lsp/uri.h"
#include "frontend/languages.h"
#include "frontend/source/encoding.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    // A workspace may be a whole home folder.
    MAX_FILES_SEEN = 10000
};

static bool contains(const Paths *paths, const char *path) {
    FOR_EACH (other, *paths)
        if (strcmp(*other, path) == 0)
            return true;
    return false;
}

static void add_path(Paths *paths, const char *path, size_t length) {
    char *copy = copy_bytes(path, length);
    if (contains(paths, copy))
        free(copy);
    else
        PUSH(*paths, copy);
}

static void add_inclusions(Inclusions *inclusions, const char *path, Text contents) {
    if (contents.length > MAX_SOURCE_SIZE)
        return;
    Text text = decode_source(contents.bytes, contents.length);
    Paths included = {0};
    if (memmem(text.bytes, text.length, "include", strlen("include")))
        included = find_includes(
            (TpSourceFile){.path = path, .text = text.bytes, .length = (uint32_t)text.length});
    FOR_EACH (other, included)
        PUSH(*inclusions, (Inclusion){copy_bytes(path, strlen(path)), canonical_path(*other)});
    paths_free(&included);
    text_free(&text);
}

void note_inclusions(Document *document) {
    inclusions_free(&document->inclusions);
    if (document->language == &turtlepost_language)
        add_inclusions(&document->inclusions, document->path, document->text);
}

// Of one file, or with NULL of all those that no longer exist.
static void forget_inclusions(Inclusions *inclusions, const char *path) {
    for (uint32_t i = inclusions->count; i-- > 0;) {
        Inclusion *inclusion = &inclusions->items[i];
        if (path ? strcmp(inclusion->from, path) == 0 : access(inclusion->from, F_OK) != 0) {
            free(inclusion->from);
            free(inclusion->to);
            *inclusion = POP(*inclusions);
        }
    }
}

static void renew_inclusions(Inclusions *inclusions, const char *path, Text contents) {
    forget_inclusions(inclusions, path);
    add_inclusions(inclusions, path, contents);
}

typedef struct {
    Inclusions *found;
    Paths folders; // the nearest first
    uint32_t ancestor_count;
    bool descends;
    uint32_t files_seen;
} Scan;

static void scan_entry(Scan *scan, const char *folder, const struct dirent *entry) {
    const char *extension = strrchr(entry->d_name, '.');
    bool is_source = extension && strcmp(extension, turtlepost_language.extension) == 0;
    bool may_be_folder = entry->d_type == DT_DIR || entry->d_type == DT_UNKNOWN;
    if (entry->d_name[0] == '.' || !(is_source || (may_be_folder && scan->descends)))
        return;
    Text path = {0};
    Text contents = {0};
    text_print(&path, "%s/%s", folder, entry->d_name);
    Paths ancestors = {scan->folders.items, scan->ancestor_count, 0};
    struct stat status = {0};
    lstat(path.bytes, &status);
    if (S_ISDIR(status.st_mode) && scan->descends && !contains(&ancestors, path.bytes))
        PUSH(scan->folders, copy_bytes(path.bytes, path.length));
    else if (S_ISREG(status.st_mode) && is_source && status.st_size <= MAX_SOURCE_SIZE &&
             try_read_file(path.bytes, &contents))
        renew_inclusions(scan->found, path.bytes, contents);
    text_free(&contents);
    text_free(&path);
}

// The length of the outermost folder of the workspace that holds the path, or 0.
static size_t root_length(const Workspace *workspace, const char *path) {
    size_t shortest = 0;
    FOR_EACH (folder, workspace->folders) {
        size_t length = strlen(*folder);
        if (strncmp(path, *folder, length) == 0 && path[length] == '/' &&
            (!shortest || length < shortest))
            shortest = length;
    }
    return shortest;
}

// Outside the workspace, only the document's folder and the one above are searched.
void scan_nearby_files(Workspace *workspace, const Document *document) {
    if (document->language != &turtlepost_language)
        return;
    forget_inclusions(&workspace->on_disk, NULL);
    size_t root = root_length(workspace, document->path);
    Scan scan = {.found = &workspace->on_disk, .descends = root > 0};
    for (size_t at = strlen(document->path); at > 0 && at >= root; at--)
        if (document->path[at] == '/' && (root || scan.folders.count < 2))
            add_path(&scan.folders, document->path, at);
    scan.ancestor_count = scan.folders.count;
    for (uint32_t i = 0; i < scan.folders.count && scan.files_seen < MAX_FILES_SEEN; i++) {
        DIR *folder = opendir(scan.folders.items[i]);
        if (!folder)
            continue;
        for (struct dirent *entry; (entry = readdir(folder)) && scan.files_seen++ < MAX_FILES_SEEN;)
            scan_entry(&scan, scan.folders.items[i], entry);
        closedir(folder);
    }
    paths_free(&scan.folders);
}

static bool add_includer(Paths *paths, const Inclusion *inclusion, const char *path) {
    bool includes = strcmp(inclusion->to, path) == 0 && strcmp(inclusion->from, path) != 0;
    if (includes)
        add_path(paths, inclusion->from, strlen(inclusion->from));
    return includes;
}

// Returns whether any file includes this one.
static bool add_includers(const Workspace *workspace, const char *path, Paths *paths) {
    bool is_included = false;
    FOR_EACH (document, workspace->documents)
        FOR_EACH (inclusion, document->inclusions)
            is_included |= add_includer(paths, inclusion, path);
    FOR_EACH (inclusion, workspace->on_disk)
        if (!document_at(workspace, inclusion->from))
            is_included |= add_includer(paths, inclusion, path);
    return is_included;
}

void add_main_files(const Workspace *workspace, const char *path, Paths *mains) {
    Paths above = {0};
    add_path(&above, path, strlen(path));
    bool has_main = false;
    for (uint32_t i = 0; i < above.count; i++) {
        const char *file = above.items[i];
        if (!add_includers(workspace, file, &above)) {
            add_path(mains, file, strlen(file));
            has_main = true;
        }
    }
    // Files that include each other in a circle are one program, from any of them.
    if (!has_main)
        add_path(mains, LAST(above), strlen(LAST(above)));
    paths_free(&above);
}

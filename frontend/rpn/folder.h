// The files beside the main one. Each is read only when the program may need it.
#pragma once

#include "frontend/rpn/slice.h"
#include "frontend/source/loader.h"

typedef struct {
    Loader loader;
    char *path;            // empty, or ends in a slash
    const char *extension; // empty, or starts with a dot
    Slice main_name;
    Names sources; // by name: the index of its source, or NONE if there is no such file
    Names listing; // every name; filled in on first use
    bool is_listed;
} Folder;

// Loads the main file and returns its source, or NONE after an error.
uint32_t rpn_open_folder(Folder *folder, Diagnostics *diagnostics, Sources *sources,
                         const char *main_path);

// For the REPL, which has no main file.
void rpn_open_current_folder(Folder *folder, Diagnostics *diagnostics, Sources *sources);

// The source of the file with this name, or NONE.
uint32_t rpn_load_file(Folder *folder, Slice name, Position blame);

// Sorted, so that a build does not depend on the file system.
const Names *rpn_list_files(Folder *folder);

void rpn_close_folder(Folder *folder);

// The text of a program's files, and positions in it.
#pragma once

#include "runtime/core/machine.h"
#include "support/names.h"
#include "support/vector.h"

// The most text that all the files of a program may hold together, in bytes.
enum {
    MAX_SOURCE_MIB = 16,
    MAX_SOURCE_SIZE = MAX_SOURCE_MIB << 20
};

// A byte offset into the range that all files of a program share.
typedef uint32_t Position;

typedef struct {
    uint32_t file;
    uint32_t line, column; // from 1; columns count code points
} Location;

typedef struct {
    const char *path, *bytes;
    size_t length;
} GivenFile;

// Files whose contents are at hand and are not to be read, such as an editor's unsaved ones.
typedef struct {
    const GivenFile *files;
    uint32_t count;
    bool are_all; // no other file exists
} GivenFiles;

typedef struct {
    GivenFiles given;
    Names visited; // the files that have been loaded, by device and inode
    VECTOR(TpSourceFile) files;
    VECTOR(Location) marks;   // of evenly spaced positions, from which sources_locate counts
    uint32_t size;            // of all the files' text
    const TpDialect *dialect; // knows where a token ends
} Sources;

// Copies the path and the text, which has LF line ends. Returns the new file's index.
uint32_t sources_add(Sources *sources, const char *path, const char *text, size_t length);

// Quick enough to call for every instruction, even on one very long line.
Location sources_locate(const Sources *sources, Position position);

void sources_free(Sources *sources);

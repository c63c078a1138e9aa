// The text of a program's files, and positions in it.
#pragma once

#include "runtime/machine.h"
#include "support/vector.h"

// A byte offset into the range that all files of a program share.
typedef uint32_t Position;

typedef struct {
    VECTOR(TpSourceFile) files;
} Sources;

typedef struct {
    uint32_t file;
    uint32_t line, column; // from 1; columns count code points
} Location;

// Quick enough to call for every instruction, even on one very long line.
Location sources_locate(const Sources *sources, Position position);

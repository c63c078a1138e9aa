// A hash table from strings of bytes to indices. A zeroed one is empty.
#pragma once

#include "support/table.h"
#include "support/vector.h"

typedef struct {
    char *bytes;
    uint32_t length;
    uint32_t index;
} Name;

typedef struct {
    VECTOR(Name) entries; // in the order they were added
    Table by_hash;
} Names;

// The index stored under the name, or NONE.
uint32_t names_get(const Names *names, const char *bytes, size_t length);

// Adds a name that is not there yet.
void names_add(Names *names, const char *bytes, size_t length, uint32_t index);

void names_free(Names *names);

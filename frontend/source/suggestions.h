// Finds which of several names a misspelt word was meant to be.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *word;
    size_t length;
    const char *best; // NULL while no candidate has come close enough
    uint32_t limit;   // a better candidate is fewer edits away than this
} Speller;

Speller speller_start(const char *word, size_t length);

// Of equally close candidates, the first wins.
void speller_consider(Speller *speller, const char *candidate);

// Completion of a language's words, and of a program's globals and labels.
#pragma once

#include "frontend/graph/language.h"

#include <stdio.h>

typedef struct {
    VECTOR(const char *) names; // in order, and without their sigil
    const char *sigil;          // "&", "@" or ""
    size_t typed;               // the bytes of each name that the word already has
    size_t shared;              // the bytes that all names have in common
} Completions;

// The start of the word that ends at the cursor. Within a string there is none.
const char *word_to_complete(const char *line, const char *cursor);

// The names that the word can grow into. The caller frees `names`.
Completions complete_word(const Language *language, const Program *program, const char *word,
                          size_t length);

// Writes them in a table, on lines of their own.
void list_completions(FILE *stream, const Completions *completions, size_t columns);

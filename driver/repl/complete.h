// Completion of a language's words, and of a program's globals.
#pragma once

#include "frontend/graph/language.h"

typedef struct {
    VECTOR(const char *) names; // in order, and without the `&` of a global
    const char *sigil;          // that `&`, or ""
    size_t typed;               // the bytes of each name that the word already has
    size_t shared;              // the bytes that all names have in common
} Completions;

// The names that the word can grow into. The caller frees `names`.
Completions complete_word(const Language *language, const Program *program, const char *word,
                          size_t length);

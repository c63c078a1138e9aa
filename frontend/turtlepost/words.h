// TurtlePost's built-in words.
#pragma once

#include "frontend/graph/language.h"

typedef enum {
#define WORD(id, ...) WORD_##id,
#include "runtime/turtlepost/words.def"
    WORD_COUNT,
} WordId;

#define FIRST_LIBRARY_WORD WORD_ROT

extern const Word turtlepost_words[WORD_COUNT];

// WORD_COUNT if no word is spelt so.
WordId word_named(const char *spelling, size_t length);

OpCode operation_of_word(WordId word);

// The built-in words, and the operations of YodaScript's runtime.
#pragma once

#include "frontend/graph/language.h"
#include "runtime/yodascript/words.h"

// A VALUE word's operation has the word's number. The others follow.
enum {
    OWN_BEFORE_FIRST = OPERATION_COUNT + YS_WORD_COUNT - 1,
#define OWN(id, ...) OWN_##id,
#define OWN_WITH(library, id, ...) OWN_##id,
#include "frontend/yodascript/operations.def"
};

extern const Operation yodascript_operations[];

static inline OpCode operation_of_word(YsWord word) {
    return OPERATION_COUNT + word;
}

static inline bool is_value_word(YsWord word) {
    return yodascript_operations[word].function != NULL;
}

bool is_control_word(YsWord word);

// Whether an operation does nothing with a container but show it.
bool only_shows_values(OpCode op);

// NONE if there is no such word.
uint32_t yoda_find_builtin(const char *spelling, size_t length);

const Word *yodascript_words(uint32_t *count);

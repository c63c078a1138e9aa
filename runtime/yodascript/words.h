// The built-in words by number, and the way to run one on the stack.
#pragma once

#include "runtime/core/value.h"

typedef enum {
#define VALUE(id, ...) YS_WORD_##id,
#define MATH VALUE
#define UPDATE VALUE
#define STACK VALUE
#define CONTROL VALUE
#define SPECIAL VALUE
#include "runtime/yodascript/words.def"
    YS_WORD_COUNT,
} YsWord;

// Runs a word that runs no code.
void ys_run_word(TpValue word);

// Starts a CONTROL word, and gives its first step; see control.h.
TpValue ys_start_word(TpValue word);

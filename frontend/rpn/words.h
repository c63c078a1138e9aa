// The table of instructions.
#pragma once

#include "frontend/graph/language.h"
#include "frontend/rpn/estimate.h"

typedef enum {
#define WORD(id, ...) RPN_##id,
#include "frontend/rpn/words.def"
    RPN_UNKNOWN,
    RPN_UNFINISHED, // a long form that has no word to take
} RpnWord;

#define RPN_WORD_COUNT RPN_UNKNOWN

typedef struct {
    const char *spellings, *operands;
    Kinds result;
    const char *effect, *help;
} WordRow;

extern const WordRow rpn_rows[RPN_WORD_COUNT];

static inline bool is_long_form(RpnWord word) {
    return word >= RPN_LITERAL && word <= RPN_CALL;
}

// One for each spelling.
const Word *rpn_words(uint32_t *count);

RpnWord rpn_word_spelt(Slice spelling);

#include "frontend/rpn/words.h"

enum {
    KIND_NOTHING = 0,
    MOST_SPELLINGS = 3 * RPN_WORD_COUNT,
    LONGEST_SPELLING = 16,
};

const WordRow rpn_rows[RPN_WORD_COUNT] = {
#define WORD(id, spellings, operands, result, effect, help)                                        \
    {spellings, operands, KIND_##result, effect, help},
#include "frontend/rpn/words.def"
};

static struct {
    Word words[MOST_SPELLINGS];
    char text[MOST_SPELLINGS][LONGEST_SPELLING + 1];
    uint8_t length[MOST_SPELLINGS];
    RpnWord meaning[MOST_SPELLINGS];
    uint32_t count;
} spellings;

static void split_spellings(void) {
    for (RpnWord word = 0; word < RPN_WORD_COUNT; word++) {
        const WordRow *row = &rpn_rows[word];
        for (const char *rest = row->spellings; *rest; rest += strspn(rest, " ")) {
            uint32_t index = spellings.count++;
            size_t length = strcspn(rest, " ");
            memcpy(spellings.text[index], rest, length);
            spellings.length[index] = (uint8_t)length;
            spellings.meaning[index] = word;
            spellings.words[index] = (Word){spellings.text[index], row->effect, row->help};
            rest += length;
        }
    }
}

const Word *rpn_words(uint32_t *count) {
    if (!spellings.count)
        split_spellings();
    *count = spellings.count;
    return spellings.words;
}

RpnWord rpn_word_spelt(Slice spelling) {
    uint32_t count = 0;
    const Word *words = rpn_words(&count);
    for (uint32_t i = 0; i < count; i++)
        if (slices_equal(spelling, (Slice){words[i].spelling, spellings.length[i]}))
            return spellings.meaning[i];
    return RPN_UNKNOWN;
}

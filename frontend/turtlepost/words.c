#include "frontend/turtlepost/words.h"

const Word turtlepost_words[WORD_COUNT] = {
#define WORD(id, op, spelling, effect, help) {spelling, effect, help},
#include "runtime/turtlepost/words.def"
};

WordId word_named(const char *spelling, size_t length) {
    static const uint8_t lengths[WORD_COUNT] = {
#define WORD(id, op, spelling, ...) sizeof(spelling) - 1,
#include "runtime/turtlepost/words.def"
    };
    for (WordId word = 0; word < WORD_COUNT; word++)
        if (lengths[word] == length && turtlepost_words[word].spelling[0] == spelling[0] &&
            memcmp(turtlepost_words[word].spelling, spelling, length) == 0)
            return word;
    return WORD_COUNT;
}

OpCode operation_of_word(WordId word) {
    static const OpCode codes[WORD_COUNT] = {
#define WORD(id, op, ...) OP_##op,
#include "runtime/turtlepost/words.def"
    };
    return codes[word];
}

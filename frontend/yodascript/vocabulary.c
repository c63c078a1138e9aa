#include "frontend/yodascript/vocabulary.h"

#include "runtime/yodascript/ccall.h"
#include "runtime/yodascript/control.h"
#include "runtime/yodascript/crossing.h"
#include "runtime/yodascript/frames.h"
#include "runtime/yodascript/functions.h"

const Operation yodascript_operations[] = {
#define VALUE(id, spelling, effect, help, ...)                                                     \
    [YS_WORD_##id] = OPERATION_ROW(spelling, __VA_ARGS__),
#include "runtime/yodascript/words.def"
#define OWN(id, ...) [OWN_##id - OPERATION_COUNT] = OPERATION_ROW(#id, __VA_ARGS__),
#define OWN_WITH(library, id, ...)                                                                 \
    [OWN_##id - OPERATION_COUNT] = OPERATION_ROW_WITH(library, #id, __VA_ARGS__),
#include "frontend/yodascript/operations.def"
};

static const Word rows[YS_WORD_COUNT] = {
#define VALUE(id, spelling, effect, help, ...) {spelling, effect, help},
#define MATH(id, spelling, help, ...) {spelling, "any -- number", help},
#define UPDATE(id, spelling, help, ...) {spelling, "place any --", help},
#define STACK VALUE
#define CONTROL VALUE
#define SPECIAL(id, spelling, effect, help) {spelling, effect, help},
#include "runtime/yodascript/words.def"
};

static const struct {
    const char *spelling;
    YsWord word;
} aliases[] = {
#define ALIAS(id, spelling) {spelling, YS_WORD_##id},
#include "runtime/yodascript/words.def"
};

bool is_control_word(YsWord word) {
    static const bool is_control[YS_WORD_COUNT] = {
#define CONTROL(id, ...) [YS_WORD_##id] = true,
#include "runtime/yodascript/words.def"
    };
    return is_control[word];
}

bool only_shows_values(OpCode op) {
    return op == operation_of_word(YS_WORD_PRINT) || op == operation_of_word(YS_WORD_PRINTLN) ||
           op == operation_of_word(YS_WORD_STR) || op == OWN_TYPE_NAME || op == OWN_FAIL_TYPE ||
           op == OWN_FAIL_MEMBER || op == OWN_FAIL_ADD;
}

static bool spells(const char *word, const char *bytes, size_t length) {
    return *word == *bytes && strlen(word) == length && memcmp(word, bytes, length) == 0;
}

uint32_t yoda_find_builtin(const char *spelling, size_t length) {
    for (uint32_t word = 0; word < YS_WORD_COUNT; word++)
        if (spells(rows[word].spelling, spelling, length))
            return word;
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (spells(aliases[i].spelling, spelling, length))
            return aliases[i].word;
    return NONE;
}

const Word *yodascript_words(uint32_t *count) {
    static Word words[YS_WORD_COUNT + COUNT_OF(aliases)];
    *count = 0;
    for (uint32_t word = 0; word < YS_WORD_COUNT; word++)
        if (*rows[word].spelling)
            words[(*count)++] = rows[word];
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        Word original = rows[aliases[i].word];
        words[(*count)++] = (Word){aliases[i].spelling, original.effect, original.help};
    }
    return words;
}

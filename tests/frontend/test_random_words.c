// Every language's front end, on random runs of its own words and of common punctuation.
#include "frontend/languages.h"
#include "tests/frontend/fuzz_target.h"
#include "tests/support/unit.h"

enum {
    INPUT_COUNT = 2000,
    MAX_PIECES = 14
};

static const char *const pieces[] = {
    "1", "-2.5", "a", ":a", ":1", ":", "$a", "=a", "@a", "&a", "'a'",  "\"a\"",
    "{", "}",    "(", ")",  "[",  "]", ",",  "\"", "#",  "\n", "\xFF", "\x1B",
};

static void check_language(const Language *language) {
    unsigned short state[3] = {0};
    uint32_t word_count = 0;
    const Word *words = language->words(&word_count);
    for (int i = 0; i < INPUT_COUNT; i++) {
        Text input = {0};
        for (long count = nrand48(state) % MAX_PIECES; count >= 0; count--) {
            size_t choice = (size_t)nrand48(state);
            text_print(&input, "%s%s",
                       nrand48(state) % 3 ? pieces[choice % COUNT_OF(pieces)]
                                          : words[choice % word_count].spelling,
                       nrand48(state) % 8 ? " " : "");
        }
        fuzz_language(language, input.bytes, input.length);
        text_free(&input);
    }
}

// The fuzz target aborts where a check fails.
START_TEST(random_words_keep_the_contract) {
    for (const Language *const *language = languages; *language; language++)
        check_language(*language);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("random words");
    tcase_add_test(add_test_case(suite, "random words"), random_words_keep_the_contract);
    return suite;
}

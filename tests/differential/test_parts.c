// The generator and the reducer, without running any program.
#include "frontend/languages.h"
#include "frontend/turtlepost/words.h"
#include "tests/differential/generator/generate.h"
#include "tests/differential/reduce.h"
#include "tests/support/unit.h"

enum {
    SEEDS = 3000
};

START_TEST(a_seed_always_gives_the_same_program) {
    Text first = {0};
    Text other = {0};
    Text again = {0};
    generate_program(5, &first);
    generate_program(6, &other);
    generate_program(5, &again);
    ck_assert_int_eq(strcmp(first.bytes, again.bytes), 0);
    ck_assert_int_ne(strcmp(strchr(first.bytes, '\n'), strchr(other.bytes, '\n')), 0);
    text_free(&first);
    text_free(&other);
    text_free(&again);
}
END_TEST

static bool parses(const Text *source) {
    Program program = {0};
    Diagnostics diagnostics = {.sources = &program.sources};
    bool parsed = parse_text(&program, "random.tpost", source->bytes, source->length, &diagnostics);
    diagnostics_clear(&diagnostics);
    program_free(&program);
    return parsed;
}

static void note_operations(char *source, bool used[WORD_COUNT]) {
    for (char *word = strtok(source, " \n"); word; word = strtok(NULL, " \n")) {
        WordId id = word_named(word, strlen(word));
        if (id != WORD_COUNT)
            used[id] = true;
    }
}

// A new operation fails this test until the generator uses it, or it is excused here.
START_TEST(programs_parse_and_use_every_operation_that_needs_no_outside_world) {
    bool used[WORD_COUNT] = {
        [WORD_CLS] = true,       [WORD_CURSOR] = true,     [WORD_COLOR] = true,
        [WORD_KEY] = true,       [WORD_HELP] = true,       [WORD_COPYING] = true,
        [WORD_INCLUDE] = true,   [WORD_SPAWN] = true,      [WORD_READFILE] = true,
        [WORD_WRITEFILE] = true, [WORD_APPENDFILE] = true, [WORD_EXISTS] = true,
        [WORD_TIME] = true,      [WORD_CLOCK] = true,      [WORD_SLEEP] = true,
        [WORD_READTEXT] = true,  [WORD_CAPTURE] = true,    [WORD_LISTDIR] = true,
    };
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Text source = {0};
        generate_program(seed, &source);
        ck_assert_msg(parses(&source), "seed %d does not parse", (int)seed);
        note_operations(source.bytes, used);
        text_free(&source);
    }
    for (WordId id = 0; id < WORD_COUNT; id++)
        ck_assert_msg(used[id], "no program uses %s", turtlepost_words[id].spelling);
}
END_TEST

static bool parses_and_jumps(const Text *source, void *context) {
    (void)context;
    return strstr(source->bytes, "@top jumpif") && parses(source);
}

START_TEST(the_reducer_keeps_only_what_the_property_needs) {
    Text source = {0};
    text_print(&source,
               "\"a b\" println\n0 @top:\n  { 1 2 } drop\n1 add dup 5 lt @top jumpif\nexit");
    reduce(&source, parses_and_jumps, NULL);
    ck_assert_str_eq(source.bytes + strspn(source.bytes, " \n"), "@top: @top jumpif");
    text_free(&source);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("differential");
    TCase *tests = add_test_case(suite, "parts");
    tcase_add_test(tests, a_seed_always_gives_the_same_program);
    tcase_add_test(tests, programs_parse_and_use_every_operation_that_needs_no_outside_world);
    tcase_add_test(tests, the_reducer_keeps_only_what_the_property_needs);
    return suite;
}

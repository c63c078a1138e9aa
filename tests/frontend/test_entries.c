#include "tests/frontend/parsing.h"
#include "tests/support/unit.h"

static Program program;
static Diagnostics diagnostics = {.sources = &program.sources};

static ParseStatus enter(const char *text, bool more_may_follow) {
    diagnostics_clear(&diagnostics);
    return turtlepost_language.parse_entry(
        &program, (Entry){"<entry>", text, strlen(text), more_may_follow}, &diagnostics);
}

START_TEST(globals_are_shared_and_labels_are_declared_afresh) {
    ck_assert_int_eq(enter("@a: @a &x write", true), PARSE_OK);
    ck_assert_int_eq(enter("@b jump", true), PARSE_FAILED);
    ck_assert_int_eq(enter("&x read drop @a: @a jump", true), PARSE_OK);
    ck_assert_str_eq(graph_text(&program), "&x read drop ; fall > 2 | [a] ; jump a | ; end");
    ck_assert_uint_eq(program.globals.count, 1);
    ck_assert_uint_eq(program.labels.items[0].block, 0);
    ck_assert_uint_eq(program.labels.items[1].block, 2);
}

START_TEST(push_never_reads) {
    ck_assert_int_eq(enter("&x push", true), PARSE_OK);
    ck_assert_str_eq(graph_text(&program), "&x, push ; end");
}

START_TEST(a_failed_entry_adds_only_its_text) {
    ck_assert_int_eq(enter("\"kept\" drop", true), PARSE_OK);
    ck_assert_int_eq(enter("&y @b: { \"s\" } \"\" \"int f()\" ccall\noops", false), PARSE_FAILED);
    ck_assert_str_eq(summary_text(&diagnostics), "E4 2:1");
    ck_assert_str_eq(graph_text(&program), "\"kept\", drop ; end");
    ck_assert_uint_eq(program.constants.count, 1);
    ck_assert_uint_eq(program.globals.count + program.labels.count + program.foreign_calls.count,
                      0);
}

static const struct {
    const char *text, *at_the_end;
} open_entries[] = {
    {"\"a\\\"", "E14 1:1"},
    {"{ { 1 }", "E11 1:1"},
    {"oops / a", "E4 1:1 W26 1:6"},
};

START_TEST(an_open_entry_waits_for_more) {
    ck_assert_int_eq(enter(open_entries[_i].text, true), PARSE_INCOMPLETE);
    ck_assert_str_eq(summary_text(&diagnostics), "");
    ck_assert_uint_eq(program.sources.files.count, 0);
    ck_assert_int_eq(enter(open_entries[_i].text, false), PARSE_FAILED);
    ck_assert_str_eq(summary_text(&diagnostics), open_entries[_i].at_the_end);
}

START_TEST(a_description_follows_the_program) {
    TpProgram description = {0};
    enter("&a @x @x:", true);
    program_describe(&program, &description);
    enter("&b @y:", true);
    program_describe(&program, &description);
    ck_assert_uint_eq(description.file_count, 2);
    ck_assert_str_eq(description.global_names[description.global_count - 1], "b");
    ck_assert_str_eq(description.labels[description.label_count - 1].name, "y");
    ck_assert(description.labels[0].is_value && !description.labels[1].is_value);
    program_description_free(&description);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("entries");
    TCase *tests = add_test_case(suite, "entries");
    tcase_add_test(tests, globals_are_shared_and_labels_are_declared_afresh);
    tcase_add_test(tests, push_never_reads);
    tcase_add_test(tests, a_failed_entry_adds_only_its_text);
    tcase_add_loop_test(tests, an_open_entry_waits_for_more, 0, COUNT_OF(open_entries));
    tcase_add_test(tests, a_description_follows_the_program);
    return suite;
}

#include "runtime/core/operations.h"
#include "runtime/errors/backtrace.h"
#include "runtime/text/format.h"
#include "runtime/turtlepost/dialect.h"
#include "runtime/values/list.h"
#include "tests/runtime/fixture.h"

static char captured[4096];

static FILE *capture(void) {
    return fmemopen(captured, sizeof captured, "w");
}

// Reports an error at the first occurrence of `token`.
static const char *report(const char *text, const char *token) {
    TpSourceFile file = {"a.tpost", text, 100, (uint32_t)strlen(text)};
    TpSpan span = tp_span_at(&tp_turtlepost_dialect, &file,
                             file.start + (uint32_t)(strstr(text, token) - text));
    FILE *stream = capture();
    tp_report(stream, TP_SEVERITY_ERROR, TP_CODE_WRONG_TYPE, &span, "bad");
    fclose(stream);
    return captured;
}

START_TEST(underlines_the_token) {
    ck_assert_str_eq(report("1\n2 add 3\n4", "add"), "a.tpost:2:3: error[TP0003]: bad\n"
                                                     "    2 | 2 add 3\n"
                                                     "      |   ^~~\n");
    ck_assert_str_eq(report("\"a \\\" b\"x", "\""), "a.tpost:1:1: error[TP0003]: bad\n"
                                                    "    1 | \"a \\\" b\"x\n"
                                                    "      | ^~~~~~~~\n");
}
END_TEST

START_TEST(aligns_past_tabs_and_wide_characters) {
    ck_assert_str_eq(report("\t\u4E2De\u0301 add", "add"), "a.tpost:1:6: error[TP0003]: bad\n"
                                                           "    1 |     \u4E2De\u0301 add\n"
                                                           "      |         ^~~\n");
}
END_TEST

START_TEST(spells_out_control_codes) {
    ck_assert_str_eq(report("\033\xC2\x9B\xD8\x9C\xFF add", "add"),
                     "a.tpost:1:6: error[TP0003]: bad\n"
                     "    1 | <U+001B><U+009B><U+061C><FF> add\n"
                     "      |                              ^~~\n");
}
END_TEST

START_TEST(shows_a_window_on_a_long_line) {
    char text[1024];
    snprintf(text, sizeof text, "%0500d add %0500d", 0, 0);
    char expected[512];
    snprintf(expected, sizeof expected,
             "a.tpost:1:502: error[TP0003]: bad\n    1 | ...%069d add %026d...\n      | %73s^~~\n",
             0, 0, "");
    ck_assert_str_eq(report(text, "add"), expected);
}
END_TEST

// Site 0 calls @f. In it, site 1 is an inlined call of @g, in which site 2 calls a computed label.
// That is @h, where site 3 is another inlined call of @g, and site 4 lies inside that.
static const char *pending_calls(uint32_t site, uint32_t *calls, size_t count) {
    static const TpSourceFile file = {"a", "0 1 2 3 4", 0, 9};
    static const TpLabel labels[] = {{"f", 1, false, 0}, {"g", 3, false, 0}, {"h", 5, true, 0}};
    static const TpSite sites[] = {
        {0, TP_NONE, 0}, {2, TP_NONE, 1}, {4, 1, TP_NONE}, {6, TP_NONE, 1}, {8, 3, TP_NONE}};
    static const TpProgram program = {
        &file, sites, labels, .dialect = &tp_turtlepost_dialect, .file_count = 1, .label_count = 3};
    tp_machine.program = &program;
    tp_machine.site = site;
    tp_machine.call_base = calls;
    tp_machine.call_top = calls + count;
    FILE *stream = capture();
    tp_report_pending_calls(stream);
    fclose(stream);
    return captured;
}

START_TEST(names_inlined_and_computed_calls) {
    uint32_t calls[] = {0, 0xDEAD, 2};
    ck_assert_str_eq(pending_calls(4, calls, 3), "  note: in @g, called from a:1:7\n"
                                                 "  note: in @h, called from a:1:5\n"
                                                 "  note: in @g, called from a:1:3\n"
                                                 "  note: in @f, called from a:1:1\n");
}
END_TEST

START_TEST(shortens_a_long_chain_of_calls) {
    uint32_t calls[100] = {0};
    ck_assert_str_eq(pending_calls(0, calls, 100),
                     "  note: in @f, called from a:1:1 (100 times)\n");
    for (int i = 0; i < 100; i++)
        calls[i] = i % 2;
    ck_assert_ptr_nonnull(
        strstr(pending_calls(0, calls, 100), "note: ... and 89 more calls ...\n"));
}
END_TEST

static const char *shortened(TpValue value, size_t limit) {
    TpBuffer text = {0};
    tp_format_value(&text, value, TP_STYLE_DISPLAY, limit);
    tp_sanitize(captured, sizeof captured, text.bytes, text.length);
    tp_buffer_free(&text);
    return captured;
}

PROGRAM_TEST(shortens_values) {
    ck_assert_str_eq(shortened(string("a\n\u00E9\u00E9"), 4), "\"a\\n\u00E9...");
    TpValue list = tp_range(number(0), number(5));
    ck_assert_str_eq(shortened(tp_list_of(&list, 1), 7), "{ { 0 1 ...");
    ck_assert_str_eq(display(list), "{ 0 1 2 3 4 }");
}

void add_report_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "report");
    tcase_add_test(tests, underlines_the_token);
    tcase_add_test(tests, aligns_past_tabs_and_wide_characters);
    tcase_add_test(tests, spells_out_control_codes);
    tcase_add_test(tests, shows_a_window_on_a_long_line);
    tcase_add_test(tests, names_inlined_and_computed_calls);
    tcase_add_test(tests, shortens_a_long_chain_of_calls);
    tcase_add_test(tests, shortens_values);
}

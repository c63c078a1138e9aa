#include "tests/frontend/parsing.h"
#include "tests/support/unit.h"

static const struct {
    const char *source, *summary;
    const char *hint; // part of what the user sees, or NULL if there is to be no note
} mistakes[] = {
    // All in one go, in the order of the source.
    {"zzzz @a: 1..2\n@a: \"\\q\" { add } @b \"",
     "E4 1:1 E7 1:10 E6 2:1 E9 2:5 E12 2:12 E5 2:18 E14 2:21",
     "the first declaration is at test.tpost:1:6"},
    {"\"é🐢\" zzzz", "E4 1:6", NULL},

    // Misspellings.
    {"1 2 ad", "E4 1:5", "did you mean `add`?"},
    {"1 PrintLn", "E4 1:3", "did you mean `println`?"},
    {"1 pritnln", "E4 1:3", "did you mean `println`?"},
    {"1 2 +", "E4 1:5", "did you mean `add`?"},
    {"1 2 -", "E4 1:5", "did you mean `sub`?"},
    {"{ True }", "E12 1:3", "did you mean `true`?"},
    {"q", "E4 1:1", NULL},
    {"@lop jump @loop:", "E5 1:1", "did you mean `@loop`?"},
    {"5 x write", "E4 1:3", "did you mean `&x`?"},
    {"5 ad write", "E4 1:3", "did you mean `&ad`?"},
    {"@loop: loop jump", "E4 1:8", "did you mean `@loop`?"},
    {"@End jump", "E5 1:1", "did you mean `@end`?"},
    {"@other jump", "E5 1:1", "write `@other:`"},
    {"@x read &x drop", "E5 1:1", "the global `&x`"},
    {"greet @greet:", "E4 1:1", "`@greet call`"},
    {"1 &count write count", "E4 1:16", "`&count read`"},
    {"loop:", "E4 1:1", "write `@loop:`"},
    {"@end:", "E6 1:1", "predeclared"},
    {"& x", "E4 1:1 E4 1:3", "without a space"},
    {"1 }", "E4 1:3", "no list is open"},
    {"println\"a\"", "E4 1:1", "needs a space"},
    {"print\u200Bln", "E4 1:1", "U+200B"},
    {"\u22124", "E4 1:1", "minus sign"},

    // Other languages' comments and quotes give one error each.
    {"# adds two numbers, 5 / \"x\n1 2 add", "E4 1:1", "`#` does not start a line comment"},
    {"1 // the one and only @x\n// goes on here\n2\n// and again", "E4 1:6 E4 4:8",
     "`//` does not"},
    {"// 2nd try", "E7 1:4", "`//` does not"},
    {"// 1 2 add\nzzzz", "E4 2:1", NULL},
    {"// \"valid\" println", "", NULL},
    {"“hello, wide world” println", "E4 1:1", "curly quotes"},
    {"“it’s here\" println", "E4 1:1", "curly quotes"},
    {"'a b' println", "E4 1:1", "single quotes"},
    {"\"hello” println", "E14 1:1", "curly quote"},
    {"/ in km / hour, so fast / \n1 println / one /", "E4 1:11", "cannot hold one"},
    {"/ see docs/a/b.md /", "E4 1:12", "cannot hold one"},
    {"/ sum / ad / done /", "E4 1:9", "`add`"},
    {"6 2 / println", "W26 1:5", "`div`"},

    // Literals.
    {"3,14", "E7 1:1", "decimal comma"},
    {"{ 1, 2 }", "E7 1:3", "with spaces"},
    {"0x1F", "E7 1:1", "hexadecimal"},
    {". 1e -2PI", "E7 1:1 E7 1:3 E7 1:6", NULL},
    {"\"C:\\data\"", "E9 1:1", "`\\d`"},
    {"\"\\u12\" \"\\U00110000\" \"\\u    \"", "E8 1:1 E8 1:8 E8 1:21", "backslash"},
    {"{ @x: } @x jump", "E12 1:3", NULL},
    {"\"\" \"int (\" ccall", "E20 1:4", NULL},
    {"\"a\\0\" \"int f()\" ccall", "E21 1:1", NULL},
    {"&path read include", "E25 1:12", "before the program runs"},
    {"\"x\" @a: include", "E25 1:9", "before the program runs"},

    // One mistake does not set off others.
    {"{ 1 { 2\n3 add println @x: @x jump", "E11 1:1", NULL},
    {"{ \"a }", "E14 1:3", NULL},
    {"@f call @g call \"a @f: ret", "E5 1:9 E14 1:17", "`@g"},
    {"\"a println\n\" println\"\"\"", "E14 1:1", "closing quote"},
    {"\"a\nb\" \"c", "E14 2:4", "on line 1"},
    {"\"\" include @from-there call", "E25 1:1", NULL},

    // A slip comes first, though its errors would lie before or after it.
    {"@f call\n\"a println\n@f: \"b c\" println ret", "E14 2:1", "runs on to line 3"},
    {"\"a\nb\" drop\n\"c println\n\"d e\" println \"f\" drop", "E14 3:1", "closing quote"},
    {"hello\" println", "E4 1:1", "is one missing before it?"},
    {"@f call\n/ 1/2 of it /\n@f: ret / the end /", "E4 2:4", "cannot hold one"},
    {"@f call\n/ and/or /\n@f: ret / the very end /", "E4 2:6", "cannot hold one"},
    {"@f call / in km/h,\n  so fast /\n@f: ret", "E4 1:17", "cannot hold one"},
    {"@f call / not closed\n@f: ret / the very end /", "E26 1:9", "runs on to line 2"},
    {"/ not closed,\n  and long\n@f call\n@f: ret / the very end /", "E26 1:1", "on to line 4"},
    {"@f call \"a print\n@f: \" \" print\n\"\" print", "E14 1:9", "closing quote"},
    {"@f call 6 2 / println\n@f: ret / the very end /", "E26 1:13", "`div`"},
    {"@f call @g call 6 2 / println\n@f: @g: ret", "E26 1:21", "hides the declaration of `@f`"},
    {"@f call\n/ @f: ret /", "E5 1:1", "the comment that starts on line 2"},

    // Text that spans lines on purpose is not blamed for a mistake near it.
    {"\"two\nlines\" zzzz \"more\" drop", "E4 2:8", NULL},
    {"/ two\nlines / zzzz / more /", "E4 2:9", NULL},
    {"/ one / zzzz yyyy xxxx\n/ more /", "E4 1:9 E4 1:14 E4 1:19", NULL},
};

START_TEST(mistakes_are_located_and_explained) {
    ck_assert_str_eq(summary_of(mistakes[_i].source), mistakes[_i].summary);
    const char *report = report_of(mistakes[_i].source);
    const char *hint = mistakes[_i].hint;
    ck_assert_msg(hint ? strstr(report, hint) != NULL : !strstr(report, "note:"), "%s", report);
}

static const char *nested_lists(int depth) {
    static Text source;
    source.length = 0;
    for (int i = 0; i < 2 * depth; i++)
        text_print(&source, i < depth ? "{" : "}");
    return source.bytes;
}

START_TEST(lists_nest_up_to_the_limit) {
    ck_assert_str_eq(summary_of(nested_lists(MAX_LIST_NESTING)), "");
    ck_assert_str_eq(summary_of(nested_lists(MAX_LIST_NESTING + 1)), "E24 1:257");
    ck_assert_str_eq(summary_of(nested_lists(100000)), "E24 1:257");
}

START_TEST(the_earliest_are_kept_in_order) {
    Sources sources = {0};
    Diagnostics diagnostics = {.sources = &sources};
    for (Position position = 200; position-- > 0;) {
        diagnostics_warn(&diagnostics, TP_CODE_WRONG_TYPE, position, "at %u", position);
        diagnostics_note(&diagnostics, "about %u", position);
    }
    diagnostics_error(&diagnostics, TP_CODE_WRONG_TYPE, 300, "late");
    diagnostics_promote_warnings(&diagnostics);
    ck_assert_uint_eq(diagnostics.warnings.count, 0);
    ck_assert_uint_eq(diagnostics.errors.count, 201);
    ck_assert_uint_eq(diagnostics.errors.kept.count, MAX_DIAGNOSTICS_SHOWN);
    ck_assert_str_eq(diagnostics.errors.kept.items[0].message.bytes, "at 0");
    ck_assert_str_eq(LAST(diagnostics.errors.kept).notes.bytes, "about 49");
    diagnostics_clear(&diagnostics);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("diagnostics");
    TCase *tests = add_test_case(suite, "diagnostics");
    tcase_add_loop_test(tests, mistakes_are_located_and_explained, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, lists_nest_up_to_the_limit);
    tcase_add_test(tests, the_earliest_are_kept_in_order);
    return suite;
}

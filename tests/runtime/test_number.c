#include "runtime/core/operations.h"
#include "runtime/text/number.h"
#include "runtime/text/shortest.h"
#include "tests/runtime/fixture.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *format(double value) {
    static char text[TP_NUMBER_SIZE + 1];
    text[tp_format_number(value, text)] = '\0';
    return text;
}

static double parse(const char *text) {
    double value = 0;
    if (tp_parse_number(text, strlen(text), &value) != TP_PARSED)
        ck_abort_msg("refused \"%s\"", text);
    return value;
}

static double random_double(void) {
    for (;;) {
        double value = tp_as_number(next_random());
        if (isfinite(value))
            return value;
    }
}

START_TEST(formats_the_edges) {
    const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0"},
        {-0.0, "-0"},
        {-12, "-12"},
        {0.5, "0.5"},
        {123.456, "123.456"},
        {1e-4, "0.0001"},
        {1e-5, "1E-05"},
        {0.1 + 0.2, "0.30000000000000004"},
        {0x1p53, "9007199254740992"},
        {1e16, "10000000000000000"},
        {1e17, "1E+17"},
        {1e23, "1E+23"},
        {1.5e300, "1.5E+300"},
        {DBL_MAX, "1.7976931348623157E+308"},
        {-DBL_MIN, "-2.2250738585072014E-308"},
        {DBL_TRUE_MIN, "5E-324"},
        {NAN, "NaN"},
        {-NAN, "NaN"},
        {-INFINITY, "-Infinity"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        ck_assert_str_eq(format(cases[i].value), cases[i].text);
}
END_TEST

START_TEST(drops_a_digit_where_the_original_does) {
    ck_assert_str_eq(format(0x1p-25), "2.980232238769531E-08");
    ck_assert_str_eq(format(-0x1p-958), "-4.104536801298376E-289");
    ck_assert_str_eq(format(0x1p-26), "1.4901161193847656E-08");
}
END_TEST

START_TEST(millions_of_doubles_read_back) {
    for (int i = 0; i < 2000000; i++) {
        double value = random_double();
        if (number(parse(format(value))) != number(value))
            ck_abort_msg("%a became %s", value, format(value));
    }
}
END_TEST

static bool reads_back(uint64_t digits, int exponent, double value) {
    char text[64];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, exponent);
    return strtod(text, NULL) == value;
}

// Libc is the judge: no fewer digits will do, and its own rounding to as many is no better.
static void check_shortest(double value) {
    TpDecimal decimal = tp_shortest_decimal(value);
    REQUIRE(reads_back(decimal.digits, decimal.exponent, value));
    REQUIRE(!reads_back(decimal.digits / 10, decimal.exponent + 1, value));
    REQUIRE(decimal.digits < 10 ||
            !reads_back(decimal.digits / 10 + 1, decimal.exponent + 1, value));
    char digits[32];
    char nearest[64];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits);
    snprintf(nearest, sizeof nearest, "%.*e", count - 1, value);
    if (strtod(nearest, NULL) == value)
        REQUIRE(nearest[0] == digits[0] && memcmp(nearest + 2, digits + 1, (size_t)count - 1) == 0);
}

START_TEST(digits_are_shortest_and_nearest) {
    for (int exponent = -1073; exponent < 1024; exponent++) {
        double power = ldexp(1, exponent);
        check_shortest(power);
        check_shortest(nextafter(power, 0));
        check_shortest(nextafter(power, INFINITY));
    }
    for (int i = 1; i < 30000; i++) {
        check_shortest(fabs(random_double()));
        check_shortest(i * DBL_TRUE_MIN);
        check_shortest(i / 1000.0);
    }
}
END_TEST

START_TEST(parses_every_form) {
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"5+", 5},
        {"5 - ", -5},
        {"(5 ) ", -5},
        {"(1e2)", -100},
        {"1e-5-", -1e-5},
        {"0-", -0.0},
        {"-0", -0.0},
        {"5.", 5},
        {"5.e2", 500},
        {"+.5e1", 5},
        {"\v5\f", 5},
        {"1,000.5", 1000.5},
        {"-1,234,567", -1234567},
        {"1,000e3", 1e6},
        {"-NaN", NAN},
        {"\u00A0nan", NAN},
        {"\u2003-infinity\u3000", -INFINITY},
        {"1e99999999999999999999", INFINITY},
        {"1e-99999999999999999999", 0},
        {"0e999", 0},
        {"9007199254740993", 0x1p53},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        ck_assert_msg(number(parse(cases[i].text)) == number(cases[i].value), "%s", cases[i].text);
}
END_TEST

static void check_refused(const char *const *texts, TpParseResult expected) {
    for (double value = 0; *texts; texts++)
        ck_assert_msg(tp_parse_number(*texts, strlen(*texts), &value) == expected, "%s", *texts);
}

START_TEST(says_why_text_is_no_number) {
    static const char *const malformed[] = {
        "",    " ",    "-",          ".",       ".e5",     "1e", "1e+", "--5",  "-5-",
        "- 5", "( 5)", "(-5)",       "(5)-",    "(5",      "5)", "5 5", "0x10", "1e3.5",
        "inf", "nan-", "(Infinity)", "\u00A05", "\u22125", ",",  "1,a", NULL};
    static const char *const commas[] = {"1,5",  "1234,567", "1,000,", "1,0000",
                                         ",100", "1.000,5",  NULL};
    check_refused(malformed, TP_PARSE_MALFORMED);
    check_refused(commas, TP_PARSE_STRAY_COMMA);
}
END_TEST

START_TEST(a_distant_digit_breaks_a_tie) {
    char text[2048];
    snprintf(text, sizeof text, "9007199254740993.%01500d", 0);
    ck_assert(parse(text) == 0x1p53);
    snprintf(text, sizeof text, "9007199254740993.%01500d", 1);
    ck_assert(parse(text) == 0x1p53 + 2);
    snprintf(text, sizeof text, "0.%01500de1500", 7);
    ck_assert(parse(text) == 7);
}
END_TEST

START_TEST(parsing_agrees_with_strtod) {
    for (int i = 0; i < 200000; i++) {
        char text[64];
        uint64_t whole = next_random() >> (16 + next_random() % 48);
        int length =
            snprintf(text, sizeof text, "%" PRIu64 ".%03d", whole, (int)(next_random() % 9999));
        if (i % 2)
            snprintf(text + length, 8, "e%d", (int)(next_random() % 61) - 30);
        REQUIRE(parse(text) == strtod(text, NULL));
    }
}
END_TEST

PROGRAM_TEST(fixed_agrees_with_printf) {
    for (int i = 0; i < 100000; i++) {
        int64_t whole = (int64_t)next_random() >> next_random() % 64;
        double value = i % 100 ? ldexp((double)whole, -(int)(next_random() % 90)) : random_double();
        int decimals = (int)(next_random() % 24);
        char expected[512];
        snprintf(expected, sizeof expected, "\"%.*f\"", decimals, value);
        REQUIRE(strcmp(display(tp_fixed(number(value), number(decimals))), expected) == 0);
    }
}

START_TEST(mod_agrees_with_fmod) {
    const double values[] = {0,   -0.0,   1,       -1,     2,       -4,    7,
                             2.5, 0x1p53, -0x1p61, 0x1p62, -0x1p63, 1e300, INFINITY};
    for (size_t i = 0; i < sizeof values / sizeof values[0]; i++)
        for (size_t j = 0; j < sizeof values / sizeof values[0]; j++)
            ck_assert_uint_eq(tp_mod(number(values[i]), number(values[j])),
                              number(fmod(values[i], values[j])));
}
END_TEST

void add_number_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "number");
    tcase_add_test(tests, formats_the_edges);
    tcase_add_test(tests, drops_a_digit_where_the_original_does);
    tcase_add_test(tests, millions_of_doubles_read_back);
    tcase_add_test(tests, digits_are_shortest_and_nearest);
    tcase_add_test(tests, parses_every_form);
    tcase_add_test(tests, says_why_text_is_no_number);
    tcase_add_test(tests, a_distant_digit_breaks_a_tie);
    tcase_add_test(tests, parsing_agrees_with_strtod);
    tcase_add_test(tests, fixed_agrees_with_printf);
    tcase_add_test(tests, mod_agrees_with_fmod);
}

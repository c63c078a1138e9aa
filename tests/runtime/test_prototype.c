#include "runtime/foreign/prototype.h"
#include "tests/runtime/fixture.h"

#include <stdio.h>

// The prototype in a normal form, or what is wrong with it.
static const char *parsed(const char *text) {
    static const char *const names[] = {"void", "bool", "i8",     "u8",      "i16",
                                        "u16",  "i32",  "u32",    "i64",     "u64",
                                        "f32",  "f64",  "string", "doubles", "pointer"};
    static char result[512];
    TpPrototype prototype;
    if (!tp_parse_prototype(text, strlen(text), &prototype, result, sizeof result))
        return result;
    char *end =
        result + snprintf(result, sizeof result, "%s %s:", names[prototype.result], prototype.name);
    for (uint32_t i = 0; i < prototype.parameter_count; i++) {
        end = stpcpy(stpcpy(end, " "), names[prototype.parameters[i]]);
        if (prototype.variadic && i + 1 == prototype.fixed_count)
            end = stpcpy(end, " ...");
    }
    return result;
}

static const char *const cases[][2] = {
    {"int rand()", "i32 rand:"},
    {"[[noreturn]] extern void abort(void);", "void abort:"},
    {"size_t strlen(const char *s);", "u64 strlen: string"},
    {"char *strcat(char *restrict dst,\n\tchar const *const src)", "string strcat: string string"},
    {"unsigned f(unsigned x, long long int, short unsigned, signed char, long)",
     "u32 f: u32 i64 u16 i8 i64"},
    {"bool f(uint8_t, int16_t n, float, _Bool, enum mode m)", "bool f: u8 i16 f32 bool i32"},
    {"double *f(double a[], const double *, double **, char *argv[], unsigned char *)",
     "pointer f: doubles doubles pointer pointer pointer"},
    {"FILE *f(struct tm *_Nullable tm, void buf[.count], int (*order)(int, int))",
     "pointer f: pointer pointer pointer"},
    {"int printf(const char *, ...)", "i32 printf: string ..."},
    {"int printf(const char *, ... int, double)", "i32 printf: string ... i32 f64"},
    {"int open(char *, int, ..., mode_t /* if created */)", "i32 open: string i32 ... u32"},

    {"", "expected a type, but the text ends"},
    {"puts(char *)", "expected a result type and then the function's name, but found `(`"},
    {"int f", "expected `(`, but the text ends"},
    {"int f(int", "expected `,` or `)`, but the text ends"},
    {"int f(int,)", "expected a type, but found `)`"},
    {"int f() g", "expected nothing after the `)`, but found `g`"},
    {"int f(int a[)", "a `[` is never closed"},
    {"int f(string)", "unknown type `string`"},
    {"int f(void, int)", "a parameter cannot be void"},
    {"int f(...)", "`...` must follow a parameter"},
    {"struct tm f()", "a struct or union can only be passed by pointer"},
    {"long double f()", "`double` is only supported on its own, without long, short or a sign"},
    {"short long f()", "the words of an integer type contradict each other"},
    {"int f(int,int,int,int,int,int,int,int,int,int,int,int,int,int,int,int,int)",
     "there are more than 16 parameters"},
};

START_TEST(reads_a_prototype_or_says_why_not) {
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        ck_assert_str_eq(parsed(cases[i][0]), cases[i][1]);
}
END_TEST

START_TEST(refuses_a_prototype_that_is_cut_short) {
    const char *text = "int f(const char *s /* c */, double a[2], ... unsigned long)";
    for (size_t length = 0; length <= strlen(text); length++) {
        TpPrototype prototype;
        char problem[128];
        ck_assert(tp_parse_prototype(text, length, &prototype, problem, sizeof problem) ==
                  (length == strlen(text)));
    }
}
END_TEST

void add_prototype_tests(Suite *suite) {
    TCase *tests = add_test_case(suite, "prototype");
    tcase_add_test(tests, reads_a_prototype_or_says_why_not);
    tcase_add_test(tests, refuses_a_prototype_that_is_cut_short);
}

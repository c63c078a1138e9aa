// Running out of memory is an error like any other, which a REPL must be able to survive.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/sanitizer.h"
#include "runtime/values/list.h"
#include "tests/runtime/fixture.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    ALLOWANCE = 32 << 20
};

static jmp_buf after_error;

static void recover(void) {
    longjmp(after_error, 1);
}

static void limit_address_space(void) {
    char pages[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    REQUIRE(file && fgets(pages, sizeof pages, file));
    fclose(file);
    rlim_t limit = strtoul(pages, NULL, 10) * (rlim_t)getpagesize() + ALLOWANCE;
    REQUIRE(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);
}

// Starts from a value and grows it until that fails.
static void exhaust(TpValue start, TpValue (*grow)(TpValue)) {
    static char report[256];
    FILE *real_stderr = stderr;
    stderr = fmemopen(report, sizeof report, "w");
    setvbuf(stderr, NULL, _IONBF, 0);
    limit_address_space();
    tp_error_handler = recover;
    test_globals[0] = string("kept");
    test_globals[1] = start;
    if (!setjmp(after_error))
        for (;;)
            test_globals[1] = grow(test_globals[1]);
    tp_error_handler = NULL;
    stderr = real_stderr;

    ck_assert_str_eq(report, "error[TP0016]: the program has run out of memory\n");
    test_globals[1] = TP_NULL;
    clear_c_stack();
    ck_assert_str_eq(display(tp_concat(test_globals[0], string("!"))), "\"kept!\"");
}

static TpValue push_number(TpValue list) {
    tp_push(list, number(1));
    return list;
}

static TpValue wrap(TpValue value) {
    return tp_list_of((TpValue[]){value, TP_NULL}, 2);
}

static TpValue double_string(TpValue text) {
    return tp_concat(text, text);
}

static TpValue add_key(TpValue map) {
    tp_set(map, TP_NULL, tp_len(map));
    return map;
}

static TpValue double_and_print(TpValue value) {
    tp_string(value);
    return tp_fill(value, number(2));
}

PROGRAM_TEST(a_long_list) {
    exhaust(tp_list_of(NULL, 0), push_number);
}

PROGRAM_TEST(a_deep_list) {
    exhaust(TP_NULL, wrap);
}

PROGRAM_TEST(a_long_string) {
    exhaust(string("ab"), double_string);
}

PROGRAM_TEST(a_large_map) {
    exhaust(tp_map(), add_key);
}

PROGRAM_TEST(a_long_text_of_a_list) {
    exhaust(tp_string(tp_range(number(0), number(100))), double_and_print);
}

void add_exhaustion_tests(Suite *suite) {
    // The sanitizer's allocator does not work within a limit.
    if (TP_ASAN)
        return;
    TCase *tests = add_test_case(suite, "exhaustion");
    tcase_add_test(tests, a_long_list);
    tcase_add_test(tests, a_deep_list);
    tcase_add_test(tests, a_long_string);
    tcase_add_test(tests, a_large_map);
    tcase_add_test(tests, a_long_text_of_a_list);
}

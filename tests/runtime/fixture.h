// What the runtime's unit tests share.
#pragma once

#include "runtime/core/machine.h"
#include "runtime/values/str.h"
#include "tests/support/unit.h"

extern TpValue test_globals[2];

// Runs the function as the body of a program, so that it may allocate.
void run_as_program(void (*body)(void));

#define PROGRAM_TEST(name)                                                                         \
    static void name##_body(void);                                                                 \
    START_TEST(name) {                                                                             \
        run_as_program(name##_body);                                                               \
    }                                                                                              \
    END_TEST                                                                                       \
    static void name##_body(void)

// A passing assertion of Check's costs a system call, which is too much for a long loop.
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg("%s", #condition);                                                        \
    } while (0)

static inline TpValue number(double value) {
    return tp_from_number(value);
}

static inline TpValue string(const char *text) {
    return tp_string_of(text, strlen(text));
}

// The value as the REPL shows it. The text lasts until the next call.
const char *display(TpValue value);

// The same sequence in every run.
uint64_t next_random(void);

// Overwrites dead frames of the C stack, which the collector might take for roots.
void clear_c_stack(void);

// Every test decides for itself whether to collect at each allocation.
void set_gc_stress(bool stressed);

void add_heap_tests(Suite *suite);
void add_list_tests(Suite *suite);
void add_map_tests(Suite *suite);
void add_exhaustion_tests(Suite *suite);
void add_number_tests(Suite *suite);
void add_prototype_tests(Suite *suite);
void add_report_tests(Suite *suite);
void add_string_tests(Suite *suite);

#include "tests/runtime/fixture.h"

#include "runtime/io/output.h"
#include "runtime/start.h"
#include "runtime/text/format.h"
#include "runtime/turtlepost/dialect.h"

#include <stdlib.h>

TpValue test_globals[2];

void run_as_program(void (*body)(void)) {
    static const char *const names[] = {"first", "second"};
    static const TpProgram program = {.global_names = names,
                                      .globals = test_globals,
                                      .global_count = 2,
                                      .dialect = &tp_turtlepost_dialect};
    tp_run(&program, 0, NULL, body);
}

const char *display(TpValue value) {
    static TpBuffer text;
    text.length = 0;
    tp_format_value(&text, value, TP_STYLE_DISPLAY, SIZE_MAX);
    tp_buffer_append(&text, "", 1);
    return text.bytes;
}

uint64_t next_random(void) {
    static uint64_t state = 88172645463325252U;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}

__attribute__((noinline, no_sanitize_address)) void clear_c_stack(void) {
    volatile uint64_t words[4096];
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++)
        words[i] = 0;
}

void set_gc_stress(bool stressed) {
    setenv("TPOST_GC_STRESS", stressed ? "1" : "0", 1);
}

Suite *test_suite(void) {
    set_gc_stress(false);
    Suite *suite = suite_create("runtime");
    add_exhaustion_tests(suite);
    add_heap_tests(suite);
    add_list_tests(suite);
    add_map_tests(suite);
    add_number_tests(suite);
    add_prototype_tests(suite);
    add_report_tests(suite);
    add_string_tests(suite);
    return suite;
}

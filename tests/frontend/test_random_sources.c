#include "support/memory.h"
#include "support/text.h"
#include "tests/frontend/fuzz_target.h"
#include "tests/support/unit.h"

#include <stdlib.h>

enum {
    INPUT_COUNT = 20000,
    MAX_PIECES = 12
};

static const char *const pieces[] = {
    " ",       " ",      " ",
    "\n",      "\r",     "\"",
    "\"s\"",   "\\",     "\\u",
    "D83D",    "/",      "//",
    "#",       "{",      "}",
    "&a ",     "@a ",    "@a: ",
    "@end ",   "1",      "-",
    ".",       ",000",   "e9",
    "read ",   "push ",  "jump ",
    "callif ", "ret ",   "pick ",
    "help ",   "ccall ", "\"int f(int)\"",
    "“",       "\xFF",   "\xFE",
    "\x1B",    "\u00A0",
};

// The fuzz target aborts where a check fails.
START_TEST(random_sources_keep_the_contract) {
    unsigned short state[3] = {0};
    for (int i = 0; i < INPUT_COUNT; i++) {
        Text input = {0};
        for (long count = nrand48(state) % MAX_PIECES; count >= 0; count--)
            text_print(&input, "%s", pieces[(size_t)nrand48(state) % COUNT_OF(pieces)]);
        LLVMFuzzerTestOneInput((const uint8_t *)input.bytes, input.length);
        text_free(&input);
    }
}

Suite *test_suite(void) {
    Suite *suite = suite_create("random sources");
    tcase_add_test(add_test_case(suite, "random sources"), random_sources_keep_the_contract);
    return suite;
}

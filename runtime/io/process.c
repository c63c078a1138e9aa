// The environment, the clock, and ways to end.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/io/output.h"
#include "runtime/text/c_string.h"
#include "runtime/text/glyph.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

enum {
    HIGHEST_STATUS = 255,
    LONGEST_SLEEP = INT32_MAX,
};

TpValue tp_getenv(TpValue a) {
    const char *name = tp_c_string(a, "a name");
    const char *value = strchr(name, '=') ? NULL : getenv(name);
    return value ? tp_string_of(value, strlen(value)) : TP_NULL;
}

void tp_quit(TpValue a) {
    if (!tp_is_index(a, HIGHEST_STATUS + 1) || tp_to_index(a) != tp_as_number(a))
        tp_fail(TP_CODE_BAD_VALUE, "needs a whole status from 0 to %d, but found %s",
                HIGHEST_STATUS, tp_brief(a));
    tp_exit((int)tp_to_index(a));
}

void tp_assert(TpValue a, TpValue b) {
    if (a == TP_TRUE)
        return;
    char message[2048];
    tp_sanitize(message, sizeof message, tp_as_string(b)->bytes, tp_as_string(b)->length);
    tp_fail_plainly(TP_CODE_ASSERTION, "assertion failed%s%s", *message ? ": " : "", message);
}

static TpValue seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return tp_from_number((double)now.tv_sec + (double)now.tv_nsec / 1e9);
}

TpValue tp_time(void) {
    return seconds_on(CLOCK_REALTIME);
}

TpValue tp_clock(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

void tp_sleep(TpValue a) {
    tp_flush();
    double seconds = tp_as_number(a) > LONGEST_SLEEP ? LONGEST_SLEEP : tp_as_number(a);
    if (!(seconds > 0))
        return;
    struct timespec rest = {.tv_sec = (time_t)seconds};
    rest.tv_nsec = (long)((seconds - (double)rest.tv_sec) * 1e9);
    while (nanosleep(&rest, &rest) != 0 && errno == EINTR)
        tp_check_interrupt();
}

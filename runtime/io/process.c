// The environment, other processes, the clock, and ways to end.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/text/c_string.h"
#include "runtime/text/glyph.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    HIGHEST_STATUS = 255,
    SIGNAL_STATUS = 128, // plus the signal's number, as in a shell
    LONGEST_SLEEP = INT32_MAX,
};

TpValue tp_getenv(TpValue a) {
    const char *name = tp_c_string(a, "a name");
    const char *value = strchr(name, '=') ? NULL : getenv(name);
    return value ? tp_string_of(value, strlen(value)) : TP_NULL;
}

// Returns the size of all the arguments as C strings.
static size_t check_command(const TpList *command) {
    size_t size = 0;
    for (uint32_t i = 0; i < command->length; i++) {
        TpValue item = command->items[i];
        if (!tp_has_tag(item, TP_TAG_STRING))
            tp_fail_showing(item, TP_CODE_WRONG_TYPE, "needs a list of strings, but item %u is %s",
                            i, tp_type_phrase(tp_type_of(item)));
        tp_refuse_nul(item, "an argument");
        size += tp_as_string(item)->length + (size_t)1;
    }
    return size;
}

static char **argument_vector(const TpList *command) {
    size_t vector_size = (command->length + (size_t)1) * sizeof(char *);
    size_t size = vector_size + check_command(command);
    char **vector = (char **)tp_buffer_reserve(tp_scratch(), size);
    char *next = (char *)vector + vector_size;
    for (uint32_t i = 0; i < command->length; i++) {
        const TpString *argument = tp_as_string(command->items[i]);
        vector[i] = next;
        next = mempcpy(next, argument->bytes, argument->length);
        *next++ = '\0';
    }
    vector[command->length] = NULL;
    return vector;
}

TpValue tp_spawn(TpValue a) {
    char **arguments = argument_vector(tp_as_list(a));
    if (!arguments[0])
        tp_fail(TP_CODE_BAD_VALUE, "needs the name of a program, but the list is empty");
    TpValue program = tp_as_list(a)->items[0];
    tp_flush();
    tp_set_input_mode(TP_INPUT_LINES);
    tp_unread_input();
    // If our parent left SIGCHLD ignored, the status would be thrown away.
    struct sigaction on_child;
    if (sigaction(SIGCHLD, NULL, &on_child) == 0 && on_child.sa_handler == SIG_IGN)
        signal(SIGCHLD, SIG_DFL);

    pid_t child = 0;
    errno = posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ);
    if (errno)
        tp_fail_system("run", program);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            tp_fail_system("wait for", program);
    return tp_from_number(WIFEXITED(status) ? WEXITSTATUS(status)
                                            : SIGNAL_STATUS + WTERMSIG(status));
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

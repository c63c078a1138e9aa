// Running other programs.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/contents.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/text/c_string.h"
#include "runtime/values/list.h"
#include "runtime/values/packing.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIGNAL_STATUS = 128, // plus the signal's number, as in a shell
};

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

// Leaves the streams and the terminal as a child expects to find them, and returns its arguments.
static char **prepare(const TpList *command) {
    char **arguments = argument_vector(command);
    if (!arguments[0])
        tp_fail(TP_CODE_BAD_VALUE, "needs the name of a program, but the list is empty");
    tp_flush();
    tp_set_input_mode(TP_INPUT_LINES);
    tp_unread_input();
    // If our parent left SIGCHLD ignored, the status would be thrown away.
    struct sigaction on_child;
    if (sigaction(SIGCHLD, NULL, &on_child) == 0 && on_child.sa_handler == SIG_IGN)
        signal(SIGCHLD, SIG_DFL);
    return arguments;
}

// Returns -1 on failure, with the cause in errno.
static pid_t start(char **arguments, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    pid_t child = 0;
    int error = output < 0 ? 0 : posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!error)
        error = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    return error ? -1 : child;
}

static TpValue status_of(pid_t child, TpValue program) {
    if (child < 0)
        tp_fail_system("run", program);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            tp_fail_system("wait for", program);
    return tp_from_number(WIFEXITED(status) ? WEXITSTATUS(status)
                                            : SIGNAL_STATUS + WTERMSIG(status));
}

TpValue tp_spawn(TpValue a) {
    pid_t child = start(prepare(tp_as_list(a)), -1);
    return status_of(child, tp_as_list(a)->items[0]);
}

TpValue tp_capture(TpValue a) {
    char **arguments = prepare(tp_as_list(a));
    TpValue program = tp_as_list(a)->items[0];
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        tp_fail_system("run", program);
    pid_t child = start(arguments, ends[1]);
    tp_close_after(ends[1], false);
    TpValue output = child < 0 ? TP_MISSING : tp_read_to_end(ends[0]);
    tp_close_after(ends[0], false);
    int cause = errno;
    TpValue status = status_of(child, program);
    if (output == TP_MISSING) {
        tp_check_interrupt();
        errno = cause;
        tp_fail_system("read from", program);
    }
    tp_push_values(&output, 1);
    return status;
}

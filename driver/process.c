#include "driver/process.h"

#include "driver/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    WRITE_FLAGS = O_WRONLY | O_CREAT | O_TRUNC,
    WRITE_MODE = 0600,
};

static Outcome wait_for(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (signals_wait()) {
            kill(-child, SIGKILL);
            waitpid(child, &status, 0);
            return (Outcome){OUTCOME_INTERRUPTED, 0};
        }
    }
    if (WIFSIGNALED(status))
        return (Outcome){OUTCOME_KILLED, WTERMSIG(status)};
    return (Outcome){OUTCOME_EXITED, WEXITSTATUS(status)};
}

Outcome run_program(char *const *arguments, char *const *environment, Streams streams) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, streams.input, O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams.output, WRITE_FLAGS,
                                     WRITE_MODE);
    if (streams.errors)
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams.errors, WRITE_FLAGS,
                                         WRITE_MODE);
    else
        posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, signals_original_mask());

    pid_t child = 0;
    int error = posix_spawnp(&child, arguments[0], &actions, &attributes, arguments, environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error ? (Outcome){OUTCOME_NOT_STARTED, error} : wait_for(child);
}

static void redirect(int stream, const char *path, int flags) {
    int descriptor = open(path, flags, WRITE_MODE);
    if (descriptor < 0 || dup2(descriptor, stream) < 0)
        _exit(EXIT_FAILURE);
    if (descriptor != stream)
        close(descriptor);
}

Outcome run_forked(void (*body)(const void *context), const void *context, Streams streams) {
    fflush(NULL);
    pid_t child = fork();
    if (child < 0)
        return (Outcome){OUTCOME_NOT_STARTED, errno};
    // Both sides do this, so that the group exists whichever of them runs first.
    setpgid(child, child);
    if (child > 0)
        return wait_for(child);

    redirect(STDIN_FILENO, streams.input, O_RDONLY);
    redirect(STDOUT_FILENO, streams.output, WRITE_FLAGS);
    if (streams.errors)
        redirect(STDERR_FILENO, streams.errors, WRITE_FLAGS);
    else
        dup2(STDOUT_FILENO, STDERR_FILENO);
    sigprocmask(SIG_SETMASK, signals_original_mask(), NULL);
    body(context);
    abort();
}

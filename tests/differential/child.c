#include "tests/differential/child.h"

#include "support/memory.h"
#include "tests/differential/census.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OUTPUT_LIMIT = 32 << 20
};

// LLVM's destructors would take longer than most of the programs do.
static void skip_destructors(int status, void *unused) {
    (void)unused;
    fflush(NULL);
    _exit(status);
}

Child child_fork(void) {
    Child child = {.output = memfd_create("output", 0)};
    child.errors = memfd_create("errors", 0);
    child.most_alive =
        mmap(NULL, sizeof(size_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    child.id = child.output < 0 || child.errors < 0 || child.most_alive == MAP_FAILED ? -1 : fork();
    if (child.id < 0)
        internal_error("cannot start a child process");
    if (child.id > 0)
        return child;
    int nothing = open("/dev/null", O_RDONLY);
    if (nothing < 0 || dup2(nothing, STDIN_FILENO) < 0 || dup2(child.output, STDOUT_FILENO) < 0 ||
        dup2(child.errors, STDERR_FILENO) < 0)
        internal_error("cannot redirect a child process");
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){OUTPUT_LIMIT, OUTPUT_LIMIT});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    census_start(child.most_alive);
    on_exit(skip_destructors, NULL);
    return child;
}

void child_limit_time(double seconds) {
    long microseconds = (long)(seconds * 1e6);
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_PROF, &timer, NULL);
}

static Text take_contents(int file) {
    Text text = {0};
    text_append(&text, "", 0);
    char buffer[1 << 16];
    for (ssize_t count; (count = pread(file, buffer, sizeof buffer, (off_t)text.length)) > 0;)
        text_append(&text, buffer, (size_t)count);
    close(file);
    return text;
}

static double to_seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

Outcome child_wait(Child child) {
    int status;
    struct rusage usage;
    if (wait4(child.id, &status, 0, &usage) < 0)
        internal_error("cannot wait for a child process");
    Outcome outcome = {
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
        .seconds = to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime),
        .most_alive = *child.most_alive,
        .output = take_contents(child.output),
        .errors = take_contents(child.errors),
    };
    munmap(child.most_alive, sizeof(size_t));
    outcome.unfinished = outcome.status == -SIGPROF || outcome.output.length >= OUTPUT_LIMIT;
    return outcome;
}

void outcome_free(Outcome *outcome) {
    text_free(&outcome->output);
    text_free(&outcome->errors);
}

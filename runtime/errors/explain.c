#include "runtime/errors/explain.h"

#include "runtime/core/machine.h"
#include "runtime/errors/origin.h"
#include "runtime/io/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *language_name;

static void send_string(int descriptor, const char *bytes, size_t length) {
    uint32_t size = (uint32_t)length;
    tp_write_all(descriptor, (const char *)&size, sizeof size);
    tp_write_all(descriptor, bytes, length);
}

// The program's own copy of its source is sent, since the files may have changed or been pipes.
static void send_request(int descriptor, TpCode code) {
    const TpProgram *program = tp_machine.program;
    TpSite site = program->sites[tp_machine.site];
    TpFailure failure = {code, site.position,
                         site.caller != TP_NONE || tp_machine.call_top > tp_machine.call_base};
    tp_write_all(descriptor, (const char *)&failure, sizeof failure);
    send_string(descriptor, language_name, strlen(language_name));
    for (uint32_t i = 0; i < program->file_count; i++) {
        send_string(descriptor, program->files[i].path, strlen(program->files[i].path));
        send_string(descriptor, program->files[i].text, program->files[i].length);
    }
}

static bool start_compiler(int input, pid_t *child) {
    posix_spawn_file_actions_t actions;
    char *arguments[] = {(char *)tp_origin.compiler, TP_EXPLAIN_OPTION, NULL};
    posix_spawn_file_actions_init(&actions);
    bool started = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) == 0 &&
                   posix_spawn(child, arguments[0], &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    return started;
}

// Other errors are about the values of this run, of which the source says nothing.
static bool may_have_cause_in_source(TpCode code) {
    return code == TP_CODE_EMPTY_STACK || code == TP_CODE_NO_PENDING_CALL ||
           code == TP_CODE_WRONG_TYPE || code == TP_CODE_BAD_INDEX || code == TP_CODE_STACK_LIMIT;
}

static void explain(TpCode code) {
    int ends[2];
    if (!may_have_cause_in_source(code) || pipe2(ends, O_CLOEXEC) != 0)
        return;
    pid_t child = 0;
    bool started = start_compiler(ends[0], &child);
    close(ends[0]);
    if (started)
        send_request(ends[1], code);
    close(ends[1]);
    while (started && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

void tp_explain_failures(const char *language) {
    language_name = language;
    tp_origin.explain = explain;
}

// System's ways to run another program.
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/text/c_string.h"
#include "runtime/tsrp/dialect.h"
#include "runtime/tsrp/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

#include <sys/stat.h>

static TpValue string_of(const char *text) {
    return tp_string_of(text, strlen(text));
}

static void run(const TpList *command) {
    if (tsrp_finish_files)
        tsrp_finish_files(false);
    tp_spawn(tp_from_list(command));
}

void tsrp_call_shell(TpValue command) {
    TpList *words = tp_new_list(3);
    tp_list_append(words, string_of("/bin/sh"));
    tp_list_append(words, string_of("-c"));
    tp_list_append(words, command);
    run(words);
}

// A file in the working directory comes before one on PATH.
static TpValue locate(TpValue program) {
    const char *path = tp_c_string(program, "a program's name");
    struct stat status;
    bool is_here = !strchr(path, '/') && stat(path, &status) == 0 && S_ISREG(status.st_mode);
    return is_here ? tp_concat(string_of("./"), program) : program;
}

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

// Gives the end of the argument.
static const char *scan_argument(const char *next, const char *end, TpBuffer *argument) {
    for (bool is_quoted = false; next < end && (is_quoted || !is_blank(*next)); next++) {
        bool is_escape = *next == '\\' && next + 1 < end && next[1] == '"';
        next += is_escape;
        if (*next == '"' && !is_escape)
            is_quoted = !is_quoted;
        else
            tp_buffer_append(argument, next, 1);
    }
    return next;
}

void tsrp_call_program(TpValue program, TpValue arguments) {
    TpList *words = tp_new_list(1);
    tp_list_append(words, locate(program));
    const char *next = tp_as_string(arguments)->bytes;
    for (const char *end = next + tp_as_string(arguments)->length; next < end;) {
        if (is_blank(*next)) {
            next++;
            continue;
        }
        TpBuffer *argument = tp_scratch();
        next = scan_argument(next, end, argument);
        tp_list_append(words, tp_string_of(argument->bytes, argument->length));
    }
    tp_keep_alive(arguments);
    run(words);
}

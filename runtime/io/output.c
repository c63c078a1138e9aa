// Printing appends to the buffer while there is `room`. That is kept at zero whenever more has to
// be done: before the first write, on a terminal, and once C may have written to its own stdout.
#include "runtime/io/output.h"

#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/io/terminal.h"
#include "runtime/text/format.h"
#include "runtime/text/number.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char buffer[1 << 16];
static size_t used, room;
static bool flushed_mid_line;

bool tp_foreign_must_enter;

bool tp_output_is_terminal(void) {
    static int is_terminal = -1;
    if (is_terminal < 0)
        is_terminal = isatty(STDOUT_FILENO);
    return is_terminal;
}

static _Noreturn void fail_to_write(void) {
    if (errno != EPIPE)
        tp_fail_stream("write to standard output");
    // SIGPIPE is ignored or blocked. End as if it were not.
    tp_restore_terminal();
    signal(SIGPIPE, SIG_DFL);
    raise(SIGPIPE);
    _exit(128 + SIGPIPE);
}

static bool write_out(const char *bytes, size_t length) {
    if (length)
        flushed_mid_line = bytes[length - 1] != '\n';
    return tp_write_all(STDOUT_FILENO, bytes, length);
}

bool tp_try_flush(void) {
    size_t length = used;
    used = room = 0;
    tp_foreign_must_enter = false;
    return write_out(buffer, length) && fflush(stdout) == 0;
}

void tp_flush(void) {
    if (!tp_try_flush())
        fail_to_write();
}

void tp_foreign_enter(void) {
    if (tp_foreign_must_enter)
        tp_flush();
}

bool tp_output_is_mid_line(void) {
    return used ? buffer[used - 1] != '\n' : flushed_mid_line;
}

static TP_NOINLINE void write_slowly(const char *bytes, size_t length) {
    if (!used || length > sizeof buffer - used)
        tp_flush();
    if (length > sizeof buffer) {
        if (!write_out(bytes, length))
            fail_to_write();
        return;
    }
    memcpy(buffer + used, bytes, length);
    used += length;
    tp_foreign_must_enter = true;
    room = tp_output_is_terminal() ? 0 : sizeof buffer - used;
    if (tp_output_is_terminal())
        tp_flush();
}

// Accounts for bytes written in place, and adds a line end if asked to.
TP_INLINE void commit(size_t length, bool ends_line) {
    if (ends_line)
        buffer[used + length++] = '\n';
    used += length;
    room -= length;
}

void tp_write(const char *bytes, size_t length) {
    if (length < room) {
        tp_copy_bytes(buffer + used, bytes, length);
        commit(length, false);
    } else if (length) {
        write_slowly(bytes, length);
    }
}

static TP_NOINLINE void print_slowly(TpValue value, bool ends_line) {
    if (tp_has_tag(value, TP_TAG_STRING)) {
        tp_write(tp_as_string(value)->bytes, tp_as_string(value)->length);
    } else {
        const TpBuffer *text = tp_text_of(value, ends_line ? TP_STYLE_PRINTLN : TP_STYLE_PRINT);
        tp_write(text->bytes, text->length);
    }
    if (ends_line)
        tp_write("\n", 1);
}

TP_INLINE void print(TpValue value, bool ends_line) {
    const TpString *string = tp_as_string(value);
    if (tp_has_tag(value, TP_TAG_STRING) && string->length < room) {
        tp_copy_bytes(buffer + used, string->bytes, string->length);
        commit(string->length, ends_line);
    } else if (tp_is_number(value) && TP_NUMBER_SIZE < room) {
        commit(tp_format_number(tp_as_number(value), buffer + used), ends_line);
    } else {
        print_slowly(value, ends_line);
    }
}

void tp_print(TpValue a) {
    print(a, false);
}

void tp_println(TpValue a) {
    print(a, true);
}

void tp_eprintln(TpValue a) {
    tp_flush();
    TpBuffer *line = tp_text_of(a, TP_STYLE_PRINTLN);
    tp_buffer_append(line, "\n", 1);
    if (!tp_write_all(STDERR_FILENO, line->bytes, line->length))
        tp_fail_stream("write to standard error");
}

void tp_copying(void) {
    static const char notice[] =
        "tpost is free software under the MIT licence: you may use, copy, change and share it, as\n"
        "long as its copyright notice and licence go with it. It comes with no warranty.\n";
    tp_write(notice, sizeof notice - 1);
}

bool tp_announce_end(bool failed) {
    static bool is_announcing; // the dialect may itself fail
    const TpProgram *program = tp_machine.program;
    if (!program || !program->dialect->on_end || (is_announcing && !tp_error_handler))
        return true;
    is_announcing = true;
    bool is_wanted = program->dialect->on_end(failed);
    is_announcing = false;
    return is_wanted;
}

void tp_finish_output(void) {
    tp_announce_end(false);
    tp_flush();
    tp_restore_terminal();
}

void tp_exit(int status) {
    tp_error_handler = NULL; // a failure to flush must end the process too
    tp_finish_output();
    exit(status);
}

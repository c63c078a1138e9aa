#include "runtime/core/fail.h"

#include "runtime/errors/backtrace.h"
#include "runtime/heap/block.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/values/characters.h"
#include "runtime/values/list.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>

enum {
    MESSAGE_SIZE = 8192,
    LONGEST_NAME = 40,
    BRIEF_VALUE = 72,
    LONGEST_PATH = 1024,
};

void (*tp_error_handler)(void);
volatile sig_atomic_t tp_interrupted;

static const char *shorten(TpValue value, size_t limit) {
    static TpBuffer text;
    static char safe[2 * LONGEST_PATH];
    text.length = 0;
    tp_machine.program->dialect->display(&text, value, limit);
    tp_sanitize(safe, sizeof safe, text.bytes, text.length);
    return safe;
}

const char *tp_brief(TpValue value) {
    return shorten(value, BRIEF_VALUE);
}

const char *tp_type_phrase(TpTypes type) {
    return tp_machine.program->dialect->type_phrase(type & -type);
}

static void note_value(TpValue value) {
    if (value == TP_MISSING || value == TP_NULL)
        return;
    char note[MESSAGE_SIZE];
    const char *phrase = tp_type_phrase(tp_type_of(value));
    const char *space = strchr(phrase, ' ');
    snprintf(note, sizeof note, "the %s is %s", space ? space + 1 : phrase, tp_brief(value));
    tp_report_note(stderr, note);
}

static void report(TpCode code, const char *message, TpValue culprit) {
    TpSpan span = tp_current_span();
    tp_report(stderr, TP_SEVERITY_ERROR, code, span.file ? &span : NULL, message);
    note_value(culprit);
    if (span.file)
        tp_report_pending_calls(stderr);
}

// `culprit` is TP_MISSING if there is no value to show.
static _Noreturn void report_and_stop(TpCode code, const char *message, TpValue culprit) {
    // A reader that has gone away must not keep the error from being told.
    void (*on_closed_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    bool is_wanted = tp_announce_end(true);
    tp_try_flush();
    tp_restore_terminal();
    if (tp_output_is_terminal() && tp_output_is_mid_line()) {
        tp_write("\n", 1);
        tp_try_flush();
    }
    if (is_wanted)
        report(code, message, culprit);
    signal(SIGPIPE, on_closed_pipe);
    if (tp_error_handler)
        tp_error_handler();
    exit(EXIT_FAILURE);
}

// Starts a message with the operation's name as the source spells it, and returns its length.
static size_t name_operation(char message[MESSAGE_SIZE]) {
    TpSpan span = tp_current_span();
    if (!span.file)
        return (size_t)snprintf(message, MESSAGE_SIZE, "the operation ");
    int length = span.length < LONGEST_NAME ? (int)span.length : LONGEST_NAME;
    return (size_t)snprintf(message, MESSAGE_SIZE, "`%.*s` ", length,
                            span.file->text + span.offset);
}

#define FORMAT_FROM(start, message, format)                                                        \
    do {                                                                                           \
        size_t offset = (start);                                                                   \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf((message) + offset, sizeof(message) - offset, format, arguments);                \
        va_end(arguments);                                                                         \
    } while (0)

void tp_fail(TpCode code, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(name_operation(message), message, format);
    report_and_stop(code, message, TP_MISSING);
}

void tp_fail_showing(TpValue culprit, TpCode code, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(name_operation(message), message, format);
    report_and_stop(code, message, culprit);
}

void tp_fail_plainly(TpCode code, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(0, message, format);
    report_and_stop(code, message, TP_MISSING);
}

// Of the types that share a phrase, keeps the first.
static TpTypes distinct_types(TpTypes types) {
    for (TpTypes first = types; first; first = (first & (first - 1)) & types)
        for (TpTypes other = first & (first - 1); other; other &= other - 1)
            if (strcmp(tp_type_phrase(first), tp_type_phrase(other)) == 0)
                types &= ~(other & -other);
    return types;
}

// As in "a string, a list or a map".
static void list_types(char *text, TpTypes types) {
    *text = '\0';
    for (types = distinct_types(types); types;) {
        text = stpcpy(text, tp_type_phrase(types));
        types &= types - 1;
        if (types)
            text = stpcpy(text, types & (types - 1) ? ", " : " or ");
    }
}

void tp_fail_operand(TpValue found, TpTypes expected) {
    if (found == TP_MISSING)
        tp_fail(TP_CODE_EMPTY_STACK, "needs more values than the stack holds");
    char wanted[MESSAGE_SIZE / 2];
    list_types(wanted, expected & TP_TYPE_ANY);
    tp_fail_showing(found, TP_CODE_WRONG_TYPE, "needs %s, but found %s", wanted,
                    tp_type_phrase(tp_type_of(found)));
}

void tp_fail_index(TpValue container, TpValue index) {
    bool is_string = tp_has_tag(container, TP_TAG_STRING);
    uint32_t length =
        is_string ? tp_character_count(tp_as_string(container)) : tp_as_list(container)->length;
    tp_fail_showing(container, TP_CODE_BAD_INDEX, "cannot use index %s in %s of %u %s%s",
                    tp_brief(index), tp_type_phrase(tp_type_of(container)), length,
                    is_string ? "character" : "item", length == 1 ? "" : "s");
}

void tp_fail_access(TpValue container, TpValue stored, TpValue key, TpTypes expected) {
    if (key == TP_MISSING)
        tp_fail_operand(key, TP_TYPE_ANY);
    if (!tp_is_number(key) && !tp_has_tag(container, TP_TAG_MAP))
        tp_fail_showing(key, TP_CODE_WRONG_TYPE, "needs a number as its index, but found %s",
                        tp_type_phrase(tp_type_of(key)));
    if (stored == TP_MISSING)
        tp_fail_operand(stored, TP_TYPE_ANY);
    if (!(tp_type_of(container) & expected))
        tp_fail_operand(container, expected);
    tp_fail_index(container, key);
}

void tp_fail_empty_list(void) {
    tp_fail(TP_CODE_EMPTY_STACK, "needs an item, but the list is empty");
}

void tp_fail_return(void) {
    tp_fail(TP_CODE_NO_PENDING_CALL, "has no call to return from");
}

void tp_fail_stack_limit(void) {
    tp_fail_plainly(TP_CODE_STACK_LIMIT, "the stack has grown past its limit of %d values",
                    TP_STACK_LIMIT);
}

void tp_fail_call_limit(void) {
    tp_fail_plainly(TP_CODE_STACK_LIMIT, "the call stack has reached its limit of %d pending calls",
                    TP_CALL_LIMIT);
}

void tp_fail_memory(void) {
    tp_clear_marks();
    tp_fail_plainly(TP_CODE_OUT_OF_MEMORY, "the program has run out of memory");
}

void tp_fail_system(const char *action, TpValue subject) {
    const char *cause = strerror(errno);
    tp_fail(TP_CODE_SYSTEM_CALL, "cannot %s %s: %s", action, shorten(subject, LONGEST_PATH), cause);
}

void tp_fail_stream(const char *action) {
    const char *cause = errno == EBADF ? "it is closed" : strerror(errno);
    tp_machine.site = TP_NONE;
    tp_fail_plainly(TP_CODE_SYSTEM_CALL, "cannot %s: %s", action, cause);
}

void tp_check_interrupt(void) {
    if (tp_interrupted && tp_error_handler) {
        tp_restore_terminal();
        tp_error_handler();
    }
}

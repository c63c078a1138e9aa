#include "runtime/core/fail.h"

#include "runtime/errors/backtrace.h"
#include "runtime/errors/origin.h"
#include "runtime/errors/translate.h"
#include "runtime/heap/block.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/values/characters.h"
#include "runtime/values/records.h"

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

static const char *english_phrase(TpTypes type) {
    return tp_machine.program->dialect->type_phrase(type & -type);
}

const char *tp_type_phrase(TpTypes type) {
    return tp_translate(english_phrase(type));
}

// What an error is about, beyond its message.
typedef struct {
    TpValue value;    // TP_MISSING if there is none to show
    TpTypes expected; // in its place, if it is an operand of the wrong type or a missing one
} Culprit;

static const Culprit no_culprit = {TP_MISSING, 0};

static void note_value(TpValue value) {
    if (value == TP_MISSING || value == TP_NULL)
        return;
    const char *phrase = tp_type_phrase(tp_type_of(value));
    const char *space = phrase == english_phrase(tp_type_of(value)) ? strchr(phrase, ' ') : NULL;
    char note[MESSAGE_SIZE];
    // TRANSLATORS: first a type as you translated it, with any article, and then a value.
    snprintf(note, sizeof note, tp_translate("the %s is %s"), space ? space + 1 : phrase,
             tp_brief(value));
    tp_report_note(stderr, note);
}

static void note_advice(TpSpan span, Culprit culprit) {
    const TpProgram *program = tp_machine.program;
    TpMisuse misuse = {span.file->text + span.offset, span.length, tp_type_of(culprit.value),
                       culprit.expected, NULL};
    if (misuse.found == TP_TYPE_GLOBAL)
        misuse.global = program->global_names[tp_as_index(culprit.value)];
    char note[MESSAGE_SIZE];
    if (culprit.expected && program->dialect->advise &&
        program->dialect->advise(&misuse, note, sizeof note))
        tp_report_note(stderr, note);
}

static void report(TpCode code, const char *message, Culprit culprit) {
    TpSpan span = tp_current_span();
    tp_report(stderr, TP_SEVERITY_ERROR, code, span.file ? &span : NULL, message);
    note_value(culprit.value);
    if (!span.file)
        return;
    note_advice(span, culprit);
    if (tp_origin.explain)
        tp_origin.explain(code);
    tp_report_pending_calls(stderr);
}

static _Noreturn void report_and_stop(TpCode code, const char *message, Culprit culprit) {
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
        return (size_t)snprintf(message, MESSAGE_SIZE, "%s ", tp_translate("the operation"));
    int length = span.length < LONGEST_NAME ? (int)span.length : LONGEST_NAME;
    return (size_t)snprintf(message, MESSAGE_SIZE, "`%.*s` ", length,
                            span.file->text + span.offset);
}

#define FORMAT_FROM(start, message, format)                                                        \
    do {                                                                                           \
        size_t offset = (start);                                                                   \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf((message) + offset, sizeof(message) - offset, tp_translate(format), arguments);  \
        va_end(arguments);                                                                         \
    } while (0)

void tp_fail(TpCode code, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(name_operation(message), message, format);
    report_and_stop(code, message, no_culprit);
}

void tp_fail_showing(TpValue culprit, TpCode code, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(name_operation(message), message, format);
    report_and_stop(code, message, (Culprit){culprit, 0});
}

void tp_fail_plainly(TpCode code, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(0, message, format);
    report_and_stop(code, message, no_culprit);
}

__attribute__((format(printf, 3, 4))) static _Noreturn void
fail_on_operand(TpValue found, TpTypes expected, const char *format, ...) {
    char message[MESSAGE_SIZE];
    FORMAT_FROM(name_operation(message), message, format);
    report_and_stop(found == TP_MISSING ? TP_CODE_EMPTY_STACK : TP_CODE_WRONG_TYPE, message,
                    (Culprit){found, expected});
}

void tp_fail_operand(TpValue found, TpTypes expected) {
    if (found == TP_MISSING)
        fail_on_operand(found, TP_TYPE_ANY, "needs more values than the stack holds");
    char wanted[TP_TYPE_LIST_SIZE];
    tp_list_types(wanted, tp_machine.program->dialect, expected & TP_TYPE_ANY);
    fail_on_operand(found, expected, "needs %s, but found %s", wanted,
                    tp_type_phrase(tp_type_of(found)));
}

void tp_fail_index(TpValue container, TpValue index) {
    bool is_string = tp_has_tag(container, TP_TAG_STRING);
    uint32_t length =
        is_string ? tp_character_count(tp_as_string(container)) : tp_length_of(container);
    const char *phrase = tp_type_phrase(tp_type_of(container));
    if (is_string)
        tp_fail_showing(container, TP_CODE_BAD_INDEX,
                        length == 1 ? TP_MESSAGE("cannot use index %s in %s of %u character")
                                    : TP_MESSAGE("cannot use index %s in %s of %u characters"),
                        tp_brief(index), phrase, length);
    tp_fail_showing(container, TP_CODE_BAD_INDEX,
                    length == 1 ? TP_MESSAGE("cannot use index %s in %s of %u item")
                                : TP_MESSAGE("cannot use index %s in %s of %u items"),
                    tp_brief(index), phrase, length);
}

void tp_fail_access(TpValue container, TpValue stored, TpValue key, TpTypes expected) {
    if (key == TP_MISSING)
        tp_fail_operand(key, TP_TYPE_ANY);
    // A string may be a key, and then it is what should have been a map that is at fault.
    if (!tp_is_number(key) && !tp_has_tag(container, TP_TAG_MAP))
        fail_on_operand(key, tp_type_of(container) & expected ? TP_TYPE_NUMBER : 0,
                        "needs a number as its index, but found %s",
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
    tp_fail(TP_CODE_SYSTEM_CALL, "cannot %s %s: %s", tp_translate(action),
            shorten(subject, LONGEST_PATH), cause);
}

void tp_fail_stream(const char *action) {
    const char *cause = errno == EBADF ? tp_translate("it is closed") : strerror(errno);
    tp_machine.site = TP_NONE;
    tp_fail_plainly(TP_CODE_SYSTEM_CALL, "cannot %s: %s", tp_translate(action), cause);
}

void tp_check_interrupt(void) {
    if (tp_interrupted && tp_error_handler) {
        tp_restore_terminal();
        tp_error_handler();
    }
}

#include "runtime/yodascript/dialect.h"

#include "runtime/io/output.h"
#include "runtime/yodascript/forms.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/tokens.h"
#include "runtime/yodascript/values.h"

static bool is_silent;
static uint64_t resets_owed;

TpValue ys_errors(void) {
    return ys_from_truth(!is_silent);
}

void ys_errors_on(void) {
    is_silent = false;
}

void ys_errors_off(void) {
    is_silent = true;
}

void ys_owe_colour_reset(void) {
    resets_owed++;
}

static bool on_end(bool failed) {
    (void)failed;
    while (resets_owed) {
        resets_owed--;
        tp_write("\033[0m", strlen("\033[0m"));
    }
    return !is_silent;
}

static const char *type_phrase(TpTypes type) {
    switch (type) {
    case YS_NUMBER: return "a number";
    case YS_STRING: return "a string";
    case YS_NULL: return "null";
    case YS_LIST: return "a list";
    case YS_OBJECT: return "an object";
    case YS_MACRO: return "a macro";
    case YS_LAMBDA: return "a lambda";
    case YS_REFERENCE: return "a reference";
    case YS_INDEX: return "an index";
    case YS_MEMBER: return "a member selector";
    case TP_TYPE_POINTER: return "a pointer";
    default: return "nothing";
    }
}

// No built-in word holds a comma or a closing bracket, so one may as well be taken to be in a list.
static uint32_t token_length(const char *text, uint32_t rest) {
    return ys_token(text, rest, true).length;
}

const TpDialect ys_dialect = {
    .display = ys_describe,
    .type_phrase = type_phrase,
    .token_length = token_length,
    .call_prefix = "",
    .unnamed_callee = "a call",
    .on_end = on_end,
};

// How errors speak of an RPN program.
#include "runtime/rpn/dialect.h"

#include "runtime/core/fail.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/operations.h"
#include "runtime/rpn/text.h"

static const char *type_phrase(TpTypes type) {
    switch (type) {
    case TP_TYPE_INT64:
    case RPN_TYPE_BIG: return "an integer";
    case TP_TYPE_NUMBER: return "a float";
    case TP_TYPE_BOOLEAN: return "a boolean";
    case TP_TYPE_STRING: return "text";
    case TP_TYPE_LIST: return "a list";
    default: return "nothing";
    }
}

uint32_t rpn_word_length(const char *text, uint32_t rest) {
    uint32_t length = 0;
    while (length < rest && !rpn_ends_word(text[length]))
        length++;
    return length;
}

const TpDialect rpn_dialect = {
    .display = rpn_append_quoted,
    .type_phrase = type_phrase,
    .token_length = rpn_word_length,
    .call_prefix = "@",
    .unnamed_callee = "a file",
};

void rpn_fail_no_file(TpValue name) {
    tp_fail(RPN_CODE_NO_FILE, "cannot call %s: the program has no file of that name",
            tp_brief(name));
}

void rpn_fail_unset(TpValue name) {
    tp_fail_plainly(RPN_CODE_UNSET_VARIABLE, "nothing has been stored in the variable %s",
                    tp_brief(name));
}

void rpn_fail_unfinished(void) {
    tp_fail(RPN_CODE_UNFINISHED, "needs a word after it, but the file ends");
}

void rpn_fail_repeated_long_form(TpValue name) {
    tp_fail(RPN_CODE_UNFINISHED, "cannot run %s, which needs a word after it", tp_brief(name));
}

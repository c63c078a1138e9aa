// The errors that the runtime and specialised code both report.
#include "runtime/core/fail.h"
#include "runtime/text/glyph.h"
#include "runtime/yodascript/codes.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/values.h"

static const char *safe_text(TpValue string) {
    static char text[2048];
    tp_sanitize(text, sizeof text, tp_as_string(string)->bytes, tp_as_string(string)->length);
    return text;
}

void ys_assert(TpValue value) {
    if (!ys_is_true(value))
        tp_fail_plainly(TP_CODE_ASSERTION, "assertion failed: the value is %s", tp_brief(value));
}

void ys_error(TpValue message) {
    tp_fail_plainly(YS_CODE_ERROR_WORD, "%s", safe_text(ys_str(message)));
}

void ys_load_lib(TpValue name) {
    tp_fail(YS_CODE_PLUG_IN,
            "cannot load %s: plug-ins need the C++ ABI of the original interpreter; use `ccall` to "
            "call C",
            tp_brief(name));
}

void ys_fail_type(TpValue found, TpValue expected_types) {
    tp_fail_operand(found, (TpTypes)tp_as_number(expected_types));
}

void ys_fail_empty_stack(void) {
    tp_fail_operand(TP_MISSING, YS_ANY);
}

void ys_fail_reference(TpValue name) {
    tp_fail_plainly(YS_CODE_BROKEN_REFERENCE, "broken reference: `$%s` leads to no variable",
                    safe_text(name));
}

void ys_fail_member(TpValue object, TpValue name) {
    tp_fail_showing(object, YS_CODE_MISSING_MEMBER, "finds no member `:%s`", safe_text(name));
}

void ys_fail_add(TpValue a, TpValue b) {
    tp_fail_operand(tp_is_number(b) ? a : b, YS_NUMBER | YS_STRING | YS_NULL);
}

void ys_fail_word(TpValue word) {
    tp_fail_plainly(TP_CODE_UNKNOWN_OPERATION, "unknown word `%s`", safe_text(word));
}

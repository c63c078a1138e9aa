#include "runtime/yodascript/ccall.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/foreign/prototype.h"
#include "runtime/yodascript/operands.h"

static TpValue argument_for(TpCType type, YsOperand operand) {
    TpValue value = ys_read(operand);
    if (type == TP_C_BOOL) {
        if (!tp_is_number(value))
            tp_fail_operand(value, YS_NUMBER);
        return tp_from_boolean(ys_is_true(value));
    }
    if (type != TP_C_DOUBLES || !ys_is(value, YS_LIST))
        return value;
    // C may write to it.
    return ys_is_place(operand) ? ys_own_place(ys_settle(ys_locate(operand, YS_CHANGE), YS_CHANGE))
                                : tp_copy(value);
}

void ys_ccall(void) {
    ys_begin_word();
    TpValue text = ys_take_as(YS_STRING);
    TpValue library = ys_take_as(YS_STRING);
    TpPrototype prototype;
    char problem[256];
    if (!tp_parse_prototype(tp_as_string(text)->bytes, tp_as_string(text)->length, &prototype,
                            problem, sizeof problem))
        tp_fail_showing(text, TP_CODE_BAD_PROTOTYPE, "cannot use the prototype: %s", problem);
    TpValue arguments[TP_MAX_PARAMETERS];
    for (uint32_t i = prototype.parameter_count; i--;)
        arguments[i] = argument_for(prototype.parameters[i], ys_take());
    for (uint32_t i = 0; i < prototype.parameter_count; i++)
        ys_push(arguments[i]);
    tp_ccall(library, text);
    if (prototype.result == TP_C_BOOL)
        ys_push(ys_from_truth(ys_pop() == TP_TRUE));
}

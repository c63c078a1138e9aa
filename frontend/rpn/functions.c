// The words that take one number, and `dist`.
#include "frontend/rpn/translator.h"

#include <math.h>

// There is no word for truncation, so programs apply `++` or `--` to floats.
static void emit_truncation(Translator *translator, uint32_t general) {
    uint32_t done = rpn_new_label(translator);
    rpn_jump_unless_type(translator, 0, TP_TYPE_NUMBER, done);
    APPLY(translator, OP_DUP, OP_ABS);
    push_value(translator, tp_from_number(0x1p63));
    APPLY(translator, OP_LT, OP_NOT);
    jump_rarely_if(translator, general);
    apply(translator, OP_NUMBER_TO_INT64);
    place(translator, done);
}

void rpn_emit_step(Translator *translator, RpnWord word, Operand a) {
    int step = word == RPN_INCREMENT ? 1 : -1;
    uint32_t done = rpn_new_label(translator);
    uint32_t general = rpn_general_path(translator, step > 0 ? OWN_INCREMENT : OWN_DECREMENT, a, a,
                                        KIND_INTEGER, done);
    rpn_emit_toward_number(translator, a);
    if (a.numbers & KIND_FLOAT)
        emit_truncation(translator, general);
    rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, general);
    apply(translator, OP_DUP);
    push_integer(translator, step);
    apply(translator, OP_ADD_OVERFLOWS);
    rpn_jump_on_overflow(translator, general);
    push_integer(translator, step);
    apply(translator, OP_IADD);
    place(translator, done);
}

void rpn_emit_negate(Translator *translator, Operand a) {
    uint32_t done = rpn_new_label(translator);
    uint32_t general = rpn_general_path(translator, OWN_NEGATE, a, a, a.numbers, done);
    rpn_emit_toward_number(translator, a);
    if (a.numbers & KIND_FLOAT)
        rpn_jump_unless_type(translator, 0, ~(TpTypes)TP_TYPE_NUMBER,
                             rpn_detour(translator, OP_NEG, done));
    rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, general);
    push_integer(translator, 0);
    APPLY(translator, OP_OVER, OP_SUB_OVERFLOWS);
    jump_rarely_if(translator, general);
    push_integer(translator, 0);
    APPLY(translator, OP_SWAP, OP_ISUB);
    place(translator, done);
}

void rpn_emit_function(Translator *translator, OpCode op, Operand a) {
    rpn_emit_as_float(translator, a);
    apply(translator, OP_DUP);
    if (op == OP_SQRT) {
        push_value(translator, tp_from_number(0));
        apply(translator, OP_LT);
    } else {
        apply(translator, OP_ABS);
        push_value(translator, tp_from_number((double)INFINITY));
        apply(translator, OP_GTE);
    }
    jump_if(translator, rpn_detour(translator, OWN_FAIL_DOMAIN, NONE));
    apply(translator, op);
}

static void emit_difference(Translator *translator, Operand a, Operand b) {
    rpn_emit_binary(translator, RPN_MINUS, a, b);
    rpn_emit_as_float(translator, (Operand){.kinds = KIND_NUMBER, .numbers = KIND_NUMBER});
}

void rpn_emit_distance(Translator *translator) {
    apply(translator, OP_ROT); // x0 x1 y1 y0
    emit_difference(translator, rpn_operand(translator, 0), rpn_operand(translator, 2));
    APPLY(translator, OP_ROT, OP_ROT); // dy x0 x1
    emit_difference(translator, rpn_operand(translator, 3), rpn_operand(translator, 1));
    apply(translator, OWN_HYPOTENUSE);
}

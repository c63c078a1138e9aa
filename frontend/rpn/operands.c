// Operands convert on use.
#include "frontend/rpn/translator.h"

// A line such as "42" is parsed once, when it is read, if it is used as a number and nothing can
// tell it from one.
Inputs rpn_integer_inputs(const Survey *survey) {
    return survey->is_blind ? 0 : survey->counted & ~survey->examined;
}

Operand rpn_operand_of(const Translator *translator, Estimate estimate) {
    const Spellings *spellings = &translator->survey->spellings;
    Operand operand = {estimate.kinds, .numbers = rpn_likely_numbers(spellings, estimate)};
    if (estimate.inputs & rpn_integer_inputs(translator->survey))
        operand.kinds |= KIND_INTEGER;
    operand.may_be_big = estimate.may_be_big;
    operand.is_word = estimate.kinds == KIND_TEXT && !rpn_may_be_numeral(spellings, estimate);
    if (is_settled(estimate)) {
        Slice text = rpn_estimate_spelling(spellings, estimate, 0);
        RpnNumeral numeral = rpn_read_numeral(text.bytes, text.length);
        if (numeral.kind != RPN_BIG_NUMERAL)
            operand.constant = numeral;
    }
    return operand;
}

Operand rpn_operand(const Translator *translator, uint32_t depth) {
    return rpn_operand_of(translator, rpn_peek(&translator->cursor, depth));
}

void rpn_emit_as_text(Translator *translator, Kinds kinds) {
    if (kinds != KIND_TEXT)
        apply(translator, OWN_TEXT);
}

void rpn_emit_as_truth(Translator *translator, Kinds kinds) {
    if (!(kinds & ~KIND_BOOLEAN))
        return;
    uint32_t done = rpn_new_label(translator);
    if (kinds & KIND_BOOLEAN)
        rpn_jump_unless_type(translator, 0, ~(TpTypes)TP_TYPE_BOOLEAN, done);
    if (kinds & KIND_INTEGER) {
        rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, rpn_detour(translator, OWN_TRUTH, done));
        push_integer(translator, 0);
        APPLY(translator, OP_IEQ, OP_NOT);
    } else {
        apply(translator, OWN_TRUTH);
    }
    place(translator, done);
}

// The language has no `and`, so programs multiply booleans.
static void emit_boolean_as_integer(Translator *translator, Kinds kinds) {
    uint32_t done = rpn_new_label(translator);
    uint32_t one = rpn_new_label(translator);
    if (kinds & ~KIND_BOOLEAN)
        rpn_jump_unless_type(translator, 0, TP_TYPE_BOOLEAN, done);
    jump_if(translator, one);
    push_integer(translator, 0);
    jump(translator, done);
    place(translator, one);
    push_integer(translator, 1);
    place(translator, done);
}

void rpn_emit_toward_number(Translator *translator, Operand operand) {
    if (operand.constant.kind) {
        rpn_emit_drop(translator);
        rpn_emit_numeral(translator, operand.constant);
    } else if (operand.kinds & KIND_BOOLEAN) {
        emit_boolean_as_integer(translator, operand.kinds);
    }
}

void rpn_emit_as_float(Translator *translator, Operand operand) {
    uint32_t done = rpn_new_label(translator);
    rpn_emit_toward_number(translator, operand);
    rpn_jump_unless_type(translator, 0, ~(TpTypes)TP_TYPE_NUMBER, done);
    rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, rpn_detour(translator, OWN_FLOAT, done));
    apply(translator, OP_SIGNED_TO_NUMBER);
    place(translator, done);
}

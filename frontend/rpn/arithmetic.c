// The words that take two numbers. Each has a path for small integers and one for floats, where the
// estimates call for them, and a general one.
#include "frontend/rpn/translator.h"
#include "runtime/rpn/operations.h"

// Up to here, an integer is a float exactly.
#define EXACT_IN_FLOAT (INT64_C(1) << 53)

enum {
    SIGN_SHIFT = 63
};

typedef struct {
    Translator *translator;
    RpnWord word;
    Operand a, b;
    uint32_t general; // the label of that path
} Binary;

// OP_NOP stands where one operation will not do.
typedef struct {
    OpCode general, on_integers, on_floats, overflows;
} Paths;

static const Paths paths[RPN_WORD_COUNT] = {
    [RPN_PLUS] = {OWN_ADD, OP_IADD, OP_ADD, OP_ADD_OVERFLOWS},
    [RPN_MINUS] = {OWN_SUBTRACT, OP_ISUB, OP_SUB, OP_SUB_OVERFLOWS},
    [RPN_MULTIPLY] = {OWN_MULTIPLY, OP_IMUL, OP_MUL, OP_MUL_OVERFLOWS},
    [RPN_DIVIDE] = {OWN_DIVIDE, OP_NOP, OP_DIV, OP_NOP},
    [RPN_SLASH] = {OWN_FLOOR_DIVIDE, OP_NOP, OWN_FLOAT_FLOOR, OP_NOP},
    [RPN_MODULUS] = {OWN_MODULO, OP_NOP, OWN_FLOAT_MODULO, OP_NOP},
    [RPN_POWER] = {OWN_POWER, OP_NOP, OWN_FLOAT_POWER, OP_NOP},
    [RPN_LESS] = {OWN_LESS, OP_ILT, OP_LT, OP_NOP},
    [RPN_AT_MOST] = {OWN_AT_MOST, OP_ILE, OP_LTE, OP_NOP},
    [RPN_EQUALS] = {OWN_EQUALS, OP_IEQ, OP_NOP, OP_NOP},
};

// 0 unless the operand is a positive constant.
static int64_t positive_constant(Operand operand) {
    bool is_positive = operand.constant.kind == RPN_SMALL_NUMERAL && operand.constant.small > 0;
    return is_positive ? operand.constant.small : 0;
}

static void leave_unless_divisor_is_positive(const Binary *binary) {
    if (positive_constant(binary->b))
        return;
    apply(binary->translator, OP_DUP);
    push_integer(binary->translator, 1);
    apply(binary->translator, OP_ILT);
    jump_rarely_if(binary->translator, binary->general);
}

// ( a b -- quotient ). Flipping the bits of a negative dividend, and then those of the quotient,
// makes an unsigned division round down.
static void emit_floor_quotient(Translator *translator) {
    APPLY(translator, OP_SWAP, OP_DUP);
    push_integer(translator, SIGN_SHIFT);
    APPLY(translator, OP_ISHR, OP_SWAP, OP_OVER, OP_IXOR); // b sign flipped
    APPLY(translator, OP_ROT, OP_UDIV, OP_IXOR);
}

static void emit_floor_division(const Binary *binary) {
    Translator *translator = binary->translator;
    bool wants_remainder = binary->word == RPN_MODULUS;
    int64_t divisor = positive_constant(binary->b);
    leave_unless_divisor_is_positive(binary);
    if (divisor && !(divisor & (divisor - 1))) {
        rpn_emit_drop(translator);
        push_integer(translator,
                     wants_remainder ? divisor - 1 : __builtin_ctzll((uint64_t)divisor));
        apply(translator, wants_remainder ? OP_IAND : OP_ISHR);
    } else if (wants_remainder) {
        APPLY(translator, OP_OVER, OP_OVER);
        emit_floor_quotient(translator);
        APPLY(translator, OP_IMUL, OP_ISUB);
    } else {
        emit_floor_quotient(translator);
    }
}

// ( base exponent -- power ), where the exponent is a small constant.
static void emit_power(const Binary *binary) {
    Translator *translator = binary->translator;
    uint32_t overflow = rpn_detour(translator, OP_DROP, binary->general);
    apply(translator, OP_OVER);
    for (int64_t i = 1; i < binary->b.constant.small; i++) {
        blocks_emit(translator->program, INSTRUCTION_PICK, 2, translator->at);
        APPLY(translator, OP_OVER, OP_MUL_OVERFLOWS);
        rpn_jump_on_overflow(translator, overflow);
        blocks_emit(translator->program, INSTRUCTION_PICK, 2, translator->at);
        apply(translator, OP_IMUL);
    }
    APPLY(translator, OP_NIP, OP_NIP);
}

// ( a b -- quotient ), which is a float if anything remains.
static void emit_true_division(const Binary *binary, uint32_t done) {
    Translator *translator = binary->translator;
    uint32_t exact = rpn_new_label(translator);
    APPLY(translator, OP_OVER, OP_OVER, OP_IOR);
    push_integer(translator, EXACT_IN_FLOAT);
    APPLY(translator, OP_ULT, OP_NOT);
    jump_if(translator, binary->general);
    leave_unless_divisor_is_positive(binary);
    APPLY(translator, OP_OVER, OP_OVER, OP_UREM);
    push_integer(translator, 0);
    apply(translator, OP_IEQ);
    jump_if(translator, exact);
    APPLY(translator, OP_SWAP, OP_SIGNED_TO_NUMBER, OP_SWAP, OP_SIGNED_TO_NUMBER, OP_DIV);
    jump(translator, done);
    place(translator, exact);
    apply(translator, OP_UDIV);
}

static void emit_on_integers(const Binary *binary, uint32_t done) {
    Translator *translator = binary->translator;
    Paths path = paths[binary->word];
    if (path.overflows != OP_NOP) {
        APPLY(translator, OP_OVER, OP_OVER, path.overflows);
        rpn_jump_on_overflow(translator, binary->general);
    }
    if (path.on_integers != OP_NOP)
        apply(translator, path.on_integers);
    else if (binary->word == RPN_DIVIDE)
        emit_true_division(binary, done);
    else if (binary->word != RPN_POWER)
        emit_floor_division(binary);
    else if (positive_constant(binary->b) && positive_constant(binary->b) <= HIGHEST_INLINE_POWER)
        emit_power(binary);
    else
        jump(translator, binary->general);
}

static TpTypes type_of_constant(Operand operand) {
    if (!operand.constant.kind)
        return 0;
    return operand.constant.kind == RPN_SMALL_NUMERAL ? TP_TYPE_INT64 : TP_TYPE_NUMBER;
}

static void jump_unless_types(const Binary *binary, TpTypes of_a, TpTypes of_b, uint32_t label) {
    if (!(type_of_constant(binary->b) & of_b))
        rpn_jump_unless_type(binary->translator, 0, of_b, label);
    if (!(type_of_constant(binary->a) & of_a))
        rpn_jump_unless_type(binary->translator, 1, of_a, label);
}

// On the path for floats, an operand is an integer only beside one that may be a float.
static TpTypes types_beside(Operand operand, Operand other) {
    bool may_be_integer = (operand.numbers & KIND_INTEGER) && (other.numbers & KIND_FLOAT);
    return (may_be_integer ? TP_TYPE_INT64 : 0) |
           (operand.numbers & KIND_FLOAT ? TP_TYPE_NUMBER : 0);
}

// A comparison must be exact, so it leaves for `inexact` with an integer that might round.
static void convert_to_float(const Binary *binary, TpTypes types, uint32_t inexact) {
    Translator *translator = binary->translator;
    uint32_t done = rpn_new_label(translator);
    if (types & TP_TYPE_NUMBER)
        rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, done);
    if (rpn_rows[binary->word].result == KIND_BOOLEAN) {
        apply(translator, OP_DUP);
        push_integer(translator, EXACT_IN_FLOAT);
        apply(translator, OP_IADD);
        push_integer(translator, 2 * EXACT_IN_FLOAT);
        APPLY(translator, OP_ULE, OP_NOT);
        jump_if(translator, inexact);
    }
    apply(translator, OP_SIGNED_TO_NUMBER);
    place(translator, done);
}

static void emit_on_floats(const Binary *binary) {
    Translator *translator = binary->translator;
    TpTypes of_a = types_beside(binary->a, binary->b);
    TpTypes of_b = types_beside(binary->b, binary->a);
    jump_unless_types(binary, of_a, of_b, binary->general);
    if (of_b & TP_TYPE_INT64)
        convert_to_float(binary, of_b, binary->general);
    if (of_a & TP_TYPE_INT64) {
        apply(translator, OP_SWAP);
        convert_to_float(binary, of_a, rpn_detour(translator, OP_SWAP, binary->general));
        apply(translator, OP_SWAP);
    }
    if (binary->word == RPN_DIVIDE) {
        apply(translator, OP_DUP);
        push_value(translator, tp_from_number(0));
        apply(translator, OP_EQ);
        jump_rarely_if(translator, binary->general);
    }
    // To the core's `eq`, NaN equals itself.
    if (binary->word == RPN_EQUALS)
        APPLY(translator, OP_OVER, OP_OVER, OP_LTE, OP_ROT, OP_ROT, OP_GTE, OP_AND);
    else
        apply(translator, paths[binary->word].on_floats);
}

static void prepare_operands(Translator *translator, Operand a, Operand b) {
    rpn_emit_toward_number(translator, b);
    if (!(a.kinds & KIND_BOOLEAN) && !(a.constant.kind && (a.kinds & KIND_TEXT)))
        return;
    apply(translator, OP_SWAP);
    rpn_emit_toward_number(translator, a);
    apply(translator, OP_SWAP);
}

// Such as `:10 :9 **`. False unless the operands and the power are all small constants.
static bool fold_power(Translator *translator, Operand a, Operand b) {
    int64_t power = 0;
    if (type_of_constant(a) != TP_TYPE_INT64 || type_of_constant(b) != TP_TYPE_INT64 ||
        b.constant.small < 0 || !rpn_small_power(a.constant.small, b.constant.small, &power))
        return false;
    rpn_emit_drop(translator);
    rpn_emit_drop(translator);
    push_integer(translator, power);
    return true;
}

static Kinds likely_result(const Binary *binary) {
    Kinds result = rpn_rows[binary->word].result;
    return result == KIND_AS_OPERANDS ? arithmetic_kinds(binary->a.numbers, binary->b.numbers)
                                      : result;
}

void rpn_emit_binary(Translator *translator, RpnWord word, Operand a, Operand b) {
    if (word == RPN_POWER && fold_power(translator, a, b))
        return;
    prepare_operands(translator, a, b);
    Binary binary = {translator, word, a, b, NONE};
    if (word == RPN_GREATER || word == RPN_AT_LEAST) {
        apply(translator, OP_SWAP);
        binary = (Binary){translator, word == RPN_GREATER ? RPN_LESS : RPN_AT_MOST, b, a, NONE};
    }
    uint32_t done = rpn_new_label(translator);
    binary.general = rpn_general_path(translator, paths[binary.word].general, a, b,
                                      likely_result(&binary), done);
    bool has_floats = a.numbers && b.numbers && ((a.numbers | b.numbers) & KIND_FLOAT);
    uint32_t others = has_floats ? rpn_new_label(translator) : binary.general;
    if (a.numbers & b.numbers & KIND_INTEGER) {
        jump_unless_types(&binary, TP_TYPE_INT64, TP_TYPE_INT64, others);
        emit_on_integers(&binary, done);
        if (has_floats)
            jump(translator, done);
    } else if (!has_floats) {
        jump(translator, binary.general);
    }
    if (has_floats) {
        place(translator, others);
        emit_on_floats(&binary);
    }
    place(translator, done);
}

// Two texts compare by content, so neither may be converted beforehand.
static Operand without_text(Operand operand) {
    if (operand.kinds & KIND_TEXT)
        operand.constant.kind = RPN_NO_NUMERAL;
    operand.numbers =
        (operand.kinds & KIND_NUMBER) | (operand.kinds & KIND_BOOLEAN ? KIND_INTEGER : 0);
    return operand;
}

void rpn_emit_equals(Translator *translator, Operand a, Operand b) {
    Kinds kinds = a.kinds | b.kinds;
    if (kinds == KIND_TEXT || !(kinds & ~KIND_BOOLEAN) || a.is_word || b.is_word)
        apply(translator, OP_EQ);
    else
        rpn_emit_binary(translator, RPN_EQUALS, without_text(a), without_text(b));
}

static void emit_or_of_type(Translator *translator, TpTypes type, OpCode op, uint32_t done) {
    uint32_t others = rpn_new_label(translator);
    rpn_jump_unless_type(translator, 0, type, others);
    rpn_jump_unless_type(translator, 1, type, others);
    apply(translator, op);
    jump(translator, done);
    place(translator, others);
}

void rpn_emit_bar(Translator *translator, Operand a, Operand b) {
    uint32_t done = rpn_new_label(translator);
    if ((a.kinds & KIND_BOOLEAN) && (b.kinds & KIND_BOOLEAN))
        emit_or_of_type(translator, TP_TYPE_BOOLEAN, OP_OR, done);
    if (a.kinds & b.kinds & KIND_INTEGER)
        emit_or_of_type(translator, TP_TYPE_INT64, OP_IOR, done);
    apply(translator, OWN_BITWISE_OR);
    place(translator, done);
}

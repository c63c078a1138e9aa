#include "frontend/yodascript/specialiser/arithmetic.h"

#include "frontend/yodascript/specialiser/ownership.h"

#include <math.h>

// A result that is computed on one of several paths.
typedef struct {
    Value result;
    uint32_t done;
} Cases;

static Cases begin_cases(Specialiser *s) {
    return (Cases){new_temporary(s, (Type){0}), fresh_label(s)};
}

// Ends a path. The next one starts at the label.
static void end_case(Specialiser *s, Cases *cases, Value value, uint32_t next) {
    emit_move(s, cases->result, value);
    cases->result.type = join_types(s->knowledge, cases->result.type, value.type);
    emit_jump(s, cases->done);
    emit_label(s, next);
}

static Value last_case(Specialiser *s, Cases *cases, Value value) {
    end_case(s, cases, value, cases->done);
    return cases->result;
}

static Value by_runtime(Specialiser *s, YsWord word, const Value *operands) {
    OpCode op = operation_of_word(word);
    return emit_operation(s, op, operation_in(s->program, op)->result, operands);
}

static Value text_of(Specialiser *s, Value value) {
    return must_be(value, YS_STRING) ? value : by_runtime(s, YS_WORD_STR, &value);
}

static Value concatenate(Specialiser *s, Value a, Value b) {
    Value left = text_of(s, a);
    return COMPUTE(s, OP_CONCAT, YS_STRING, left, text_of(s, b));
}

static Value are_both(Specialiser *s, Value a, Value b, TpTypes kinds) {
    Value first = is_of(s, a, kinds);
    return conjunction(s, first, is_of(s, b, kinds));
}

static Value add_mixed(Specialiser *s, Value a, Value b) {
    Cases cases = begin_cases(s);
    if (may_be(a, YS_NUMBER) && may_be(b, YS_NUMBER)) {
        uint32_t next = only_if(s, are_both(s, a, b, YS_NUMBER));
        end_case(s, &cases, CALCULATE(s, OP_ADD, a, b), next);
    }
    if (may_be(a, YS_NULL))
        end_case(s, &cases, b, only_if(s, is_of(s, a, YS_NULL)));
    a = narrowed(a, ~YS_NULL);
    if (may_be(b, YS_NULL))
        end_case(s, &cases, a, only_if(s, is_of(s, b, YS_NULL)));
    if (may_be(a, YS_STRING) || may_be(b, YS_STRING)) {
        uint32_t next = fresh_label(s);
        jump_if(s, are_both(s, a, b, YS_ANY & ~YS_STRING), next);
        end_case(s, &cases, concatenate(s, a, b), next);
    }
    PERFORM(s, OWN_FAIL_ADD, a, b);
    emit_stop(s);
    emit_label(s, cases.done);
    if (!cases.result.type.kinds)
        end_path(s);
    return borrowed(cases.result);
}

static Value add(Specialiser *s, Value a, Value b) {
    if (must_be(a, YS_NUMBER) && must_be(b, YS_NUMBER))
        return CALCULATE(s, OP_ADD, a, b);
    bool has_text = must_be(a, YS_STRING) || must_be(b, YS_STRING);
    if (has_text && !may_be(a, YS_NULL) && !may_be(b, YS_NULL))
        return concatenate(s, a, b);
    return add_mixed(s, a, b);
}

static bool is_plain_constant(Value value) {
    return value.form == VALUE_STRING ||
           (value.form == VALUE_CONSTANT && may_be(value, YS_NUMBER | YS_NULL) &&
            value.constant != TP_NAN);
}

// The core's equality differs for NaN, code and containers.
static Value equal(Specialiser *s, Value a, Value b) {
    TpTypes common = a.type.kinds & b.type.kinds;
    if (a.form == VALUE_STRING && b.form == VALUE_STRING)
        return constant_value(tp_from_boolean(a.index == b.index));
    if (is_plain_constant(a) || is_plain_constant(b) || !(common & ~(YS_STRING | YS_NULL)))
        return COMPARE(s, OP_EQ, a, b);
    if (must_be(a, YS_NUMBER) && must_be(b, YS_NUMBER)) {
        Value same = COMPARE(s, OP_EQ, a, b);
        return conjunction(s, same, COMPARE(s, OP_LTE, a, a));
    }
    Cases cases = begin_cases(s);
    if (common & YS_NUMBER) {
        uint32_t next = only_if(s, are_both(s, a, b, YS_NUMBER));
        end_case(s, &cases, equal(s, narrowed(a, YS_NUMBER), narrowed(b, YS_NUMBER)), next);
    }
    if (!(common & ~(YS_NUMBER | YS_STRING | YS_NULL)))
        return last_case(s, &cases, COMPARE(s, OP_EQ, a, b));
    return last_case(s, &cases, truth_of(s, by_runtime(s, YS_WORD_EQ, (Value[]){a, b})));
}

// Goes to the label unless low <= number < high, or with `by_size`, low <= |number| < high.
static void require_within(Specialiser *s, Value number, double low, double high, bool by_size,
                           uint32_t otherwise) {
    if (number.form == VALUE_CONSTANT) {
        double known =
            by_size ? fabs(tp_as_number(number.constant)) : tp_as_number(number.constant);
        jump_unless(s, constant_value(tp_from_boolean(low <= known && known < high)), otherwise);
        return;
    }
    Value tested = by_size ? CALCULATE(s, OP_ABS, number) : number;
    Value fits = COMPARE(s, OP_LT, tested, number_value(high));
    if (low > 0 || !by_size)
        fits = conjunction(s, fits, COMPARE(s, OP_GTE, tested, number_value(low)));
    jump_rarely_unless(s, fits, otherwise);
}

static Value truncated(Specialiser *s, Value number) {
    if (number.form == VALUE_CONSTANT)
        return number_value(trunc(tp_as_number(number.constant)));
    return CALCULATE(s, OP_TRUNC, number);
}

// The core agrees on operands that fit 64 bits, and on shifts of up to 63.
static Value on_integers(Specialiser *s, YsWord word, OpCode op, const Value *operands) {
    Value b = expect(s, operands[1], YS_NUMBER);
    Value a = expect(s, operands[0], YS_NUMBER);
    Cases cases = begin_cases(s);
    uint32_t unusual = fresh_label(s);
    bool shifts = op == OP_SHL || op == OP_SHR;
    require_within(s, a, 0, 0x1p63, true, unusual);
    require_within(s, b, op == OP_MOD, shifts ? 64 : 0x1p63, !shifts, unusual);
    if (op == OP_MOD) {
        s->remainder = (Remainder){a, b, s->term};
        Value dividend = truncated(s, a);
        Value remainder = CALCULATE(s, OP_MOD, dividend, truncated(s, b));
        end_case(s, &cases, CALCULATE(s, OP_ADD, remainder, number_value(0)), unusual);
    } else {
        end_case(s, &cases, CALCULATE(s, op, a, b), unusual);
    }
    return last_case(s, &cases, by_runtime(s, word, operands));
}

static bool are_alike(Value a, Value b) {
    return a.form == b.form && a.form != VALUE_TEMPORARY && a.index == b.index &&
           a.constant == b.constant;
}

static bool is_followed_by(const Specialiser *s, uint32_t term, uint32_t distance, YsWord word) {
    return term + distance < s->syntax->terms.count &&
           is_word(&s->syntax->terms.items[term + distance], word);
}

// As after `$n 2 % 0 ==`, or in `$n $n 10 % - 10 /`.
static bool is_likely_exact(const Specialiser *s, Value dividend, Value divisor) {
    Remainder last = s->remainder;
    if (!last.term || !are_alike(divisor, last.divisor) || !must_be(dividend, YS_NUMBER) ||
        is_followed_by(s, s->term, 1, YS_WORD_FLOOR) || is_followed_by(s, s->term, 1, YS_WORD_INT))
        return false;
    if (is_followed_by(s, last.term, 1, YS_WORD_SUB))
        return s->term == last.term + 3;
    return are_alike(dividend, last.dividend) && (is_followed_by(s, last.term, 2, YS_WORD_EQ) ||
                                                  is_followed_by(s, last.term, 1, YS_WORD_NOT) ||
                                                  is_followed_by(s, last.term, 1, YS_WORD_IF_ELSE));
}

// A test of the remainder right before lets the fast version divide as integers.
static Value divide(Specialiser *s, Value a, Value b) {
    if (!is_likely_exact(s, a, b))
        return CALCULATE(s, OP_DIV, a, b);
    Cases cases = begin_cases(s);
    uint32_t inexact = fresh_label(s);
    jump_rarely_unless(s, COMPARE(s, OP_EQ, CALCULATE(s, OP_MOD, a, b), number_value(0)), inexact);
    end_case(s, &cases, CALCULATE(s, OP_DIV, a, b), inexact);
    return last_case(s, &cases, CALCULATE(s, OP_DIV, a, b));
}

Value likely_whole(Specialiser *s, Value number) {
    Cases cases = begin_cases(s);
    uint32_t unusual = fresh_label(s);
    require_within(s, number, 0, 0x1p31, false, unusual);
    Value whole = CALCULATE(s, OP_ABS, CALCULATE(s, OP_FLOOR, number));
    jump_rarely_unless(s, COMPARE(s, OP_EQ, whole, number), unusual);
    // Only this tells -0 from 0.
    Value inverse = CALCULATE(s, OP_DIV, number_value(1), number);
    jump_rarely_unless(s, COMPARE(s, OP_GT, inverse, number_value(0)), unusual);
    end_case(s, &cases, whole, unusual);
    return last_case(s, &cases, number);
}

// Halves go away from 0.
static Value rounded(Specialiser *s, Value number) {
    const Value almost_half = number_value(0x1.fffffffffffffp-2);
    Cases cases = begin_cases(s);
    uint32_t next = only_if(s, COMPARE(s, OP_GT, number, number_value(0)));
    end_case(s, &cases, truncated(s, CALCULATE(s, OP_ADD, number, almost_half)), next);
    next = only_if(s, COMPARE(s, OP_LT, number, number_value(0)));
    end_case(s, &cases, truncated(s, CALCULATE(s, OP_SUB, number, almost_half)), next);
    return last_case(s, &cases, truncated(s, number));
}

static Value converted(Specialiser *s, YsWord word, Value value) {
    if (must_be(value, YS_NUMBER))
        return word == YS_WORD_NUM     ? value
               : word == YS_WORD_FLOOR ? CALCULATE(s, OP_FLOOR, value)
                                       : rounded(s, value);
    Cases cases = begin_cases(s);
    if (may_be(value, YS_NUMBER)) {
        uint32_t next = only_if(s, is_of(s, value, YS_NUMBER));
        end_case(s, &cases, converted(s, word, narrowed(value, YS_NUMBER)), next);
    }
    return last_case(s, &cases, likely_whole(s, by_runtime(s, word, &value)));
}

static Value character_at(Specialiser *s, Value string, Value index) {
    Cases cases = begin_cases(s);
    if (may_be(string, YS_STRING) && may_be(index, YS_NUMBER)) {
        Value is_string = is_of(s, string, YS_STRING);
        uint32_t unusual = only_if(s, conjunction(s, is_string, is_of(s, index, YS_NUMBER)));
        jump_unless(s, COMPARE(s, OP_GTE, index, number_value(0)), unusual);
        uint32_t past_end =
            only_if(s, COMPARE(s, OP_LT, index, CALCULATE(s, OP_BYTE_COUNT, string)));
        end_case(s, &cases, COMPUTE(s, OP_BYTE_AT, YS_STRING, string, index), past_end);
        end_case(s, &cases, constant_value(TP_NULL), unusual);
    }
    return last_case(s, &cases, by_runtime(s, YS_WORD_CHAR_AT, (Value[]){string, index}));
}

Value compute_word(Specialiser *s, YsWord word, const Value *operands) {
    switch (word) {
    case YS_WORD_ADD: return add(s, operands[0], operands[1]);
    case YS_WORD_SUB: return emit_operation(s, OP_SUB, YS_NUMBER, operands);
    case YS_WORD_MUL: return emit_operation(s, OP_MUL, YS_NUMBER, operands);
    case YS_WORD_DIV: return divide(s, operands[0], operands[1]);
    case YS_WORD_POW: return emit_operation(s, OP_POW, YS_NUMBER, operands);
    case YS_WORD_MOD: return on_integers(s, word, OP_MOD, operands);
    case YS_WORD_BAND: return on_integers(s, word, OP_BAND, operands);
    case YS_WORD_BOR: return on_integers(s, word, OP_BOR, operands);
    case YS_WORD_BXOR: return on_integers(s, word, OP_BXOR, operands);
    case YS_WORD_SHL: return on_integers(s, word, OP_SHL, operands);
    case YS_WORD_SHR: return on_integers(s, word, OP_SHR, operands);
    case YS_WORD_LT: return emit_operation(s, OP_LT, BOOLEAN, operands);
    case YS_WORD_GT: return emit_operation(s, OP_GT, BOOLEAN, operands);
    case YS_WORD_LTE: return emit_operation(s, OP_LTE, BOOLEAN, operands);
    case YS_WORD_GTE: return emit_operation(s, OP_GTE, BOOLEAN, operands);
    case YS_WORD_EQ: return equal(s, operands[0], operands[1]);
    case YS_WORD_NEQ: return negation(s, equal(s, operands[0], operands[1]));
    case YS_WORD_NUM:
    case YS_WORD_INT:
    case YS_WORD_FLOOR: return converted(s, word, operands[0]);
    case YS_WORD_RANDOM: return emit_operation(s, OP_RANDOM, YS_NUMBER, NULL);
    case YS_WORD_STR: return text_of(s, operands[0]);
    case YS_WORD_STRLEN: return CALCULATE(s, OP_BYTE_COUNT, operands[0]);
    case YS_WORD_CHAR_AT: return character_at(s, operands[0], operands[1]);
    case YS_WORD_SIZE: return CALCULATE(s, OP_LEN, expect(s, operands[0], YS_LIST));
    default: return by_runtime(s, word, operands);
    }
}

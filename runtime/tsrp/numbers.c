// Arithmetic for when the front end cannot tell the types.
#include "runtime/tsrp/numbers.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/tsrp/operations.h"
#include "runtime/tsrp/text.h"

double tsrp_as_double(TpValue number) {
    TpTypes type = tp_type_of(number);
    if (type & TSRP_FLOATING)
        return type == TSRP_DOUBLE ? tp_as_number(number) : tp_as_float(number);
    uint64_t bits = tp_integer_bits(number);
    return type == TSRP_ULONG ? (double)bits : (double)(int64_t)bits;
}

float tsrp_as_float(TpValue number) {
    TpTypes type = tp_type_of(number);
    if (type & TSRP_FLOATING)
        return (float)tsrp_as_double(number);
    uint64_t bits = tp_integer_bits(number);
    return type == TSRP_ULONG ? (float)bits : (float)(int64_t)bits;
}

static uint64_t truncate_to(double number, TpTypes type) {
    TpValue value = tp_from_number(type == TSRP_UINT && number > UINT32_MAX ? UINT32_MAX : number);
    if (type & (TSRP_UINT | TSRP_ULONG))
        return tp_integer_bits(tp_number_to_uint64(value));
    return tp_integer_bits(type == TSRP_LONG ? tp_number_to_int64(value)
                                             : tp_number_to_int32(value));
}

uint64_t tsrp_as_integer(TpValue number, TpTypes type) {
    bool is_floating = tp_type_of(number) & TSRP_FLOATING;
    return tsrp_wrap(type, is_floating ? truncate_to(tsrp_as_double(number), type)
                                       : tp_integer_bits(number));
}

static TpValue from_floating(TpTypes type, double number) {
    return type == TSRP_FLOAT ? tp_from_float((float)number) : tp_from_number(number);
}

static TpValue parse(TpValue string, TpTypes type) {
    const TpString *text = tp_as_string(string);
    uint64_t bits = 0;
    double number = 0;
    if (type & TSRP_INTEGERS && tsrp_parse_integer(text->bytes, text->length, type, &bits))
        return tp_from_integer(type, bits);
    if (type & TSRP_FLOATING && tsrp_parse_floating(text->bytes, text->length, type, &number))
        return from_floating(type, number);
    tp_fail(TP_CODE_NOT_A_NUMBER, "cannot read %s as %s", tp_brief(string), tp_type_phrase(type));
}

static TpValue convert(TpValue value, TpTypes type) {
    if (tp_has_tag(value, TP_TAG_STRING))
        return parse(value, type);
    if (tp_is_boolean(value))
        value = TP_SMALL(TSRP_INT, value == TP_TRUE);
    if (type & TSRP_INTEGERS)
        return tp_from_integer(type, tsrp_as_integer(value, type));
    return from_floating(type, type == TSRP_FLOAT ? tsrp_as_float(value) : tsrp_as_double(value));
}

TpValue tsrp_convert(TpValue value, TpValue type) {
    return convert(value, (TpTypes)tp_as_number(type));
}

static uint64_t divide(TsrpOperator op, TpTypes type, uint64_t a, uint64_t b) {
    if (!b || (type & (TSRP_INT | TSRP_LONG) && a == tsrp_least(type) && b == UINT64_MAX))
        tsrp_fail_division(tp_from_integer(type, a), TP_SMALL(TSRP_INT, b));
    if (!(type & TP_TYPE_SIGNED))
        return op == TSRP_DIVIDE ? a / b : a % b;
    return (uint64_t)(op == TSRP_DIVIDE ? (int64_t)a / (int64_t)b : (int64_t)a % (int64_t)b);
}

static uint64_t power(TpTypes type, uint64_t base, uint64_t exponent) {
    if (type & TP_TYPE_SIGNED && (int64_t)exponent < 0) {
        base = divide(TSRP_DIVIDE, type, 1, base);
        exponent = -exponent;
    }
    uint64_t result = 1;
    for (; exponent; exponent /= 2, base *= base)
        result *= exponent % 2 ? base : 1;
    return result;
}

TpValue tsrp_power(TpValue base, TpValue exponent) {
    uint64_t bits = power(tp_type_of(base), tp_integer_bits(base), tp_integer_bits(exponent));
    return tp_from_integer(TSRP_LONG, bits);
}

// Where the operands are unordered, none of the three holds.
static TpValue compare(TsrpOperator op, bool is_less, bool is_equal, bool is_greater) {
    switch (op) {
    case TSRP_EQUAL: return tp_from_boolean(is_equal);
    case TSRP_UNEQUAL: return tp_from_boolean(!is_equal);
    case TSRP_LESS: return tp_from_boolean(is_less);
    case TSRP_LESS_EQUAL: return tp_from_boolean(is_less || is_equal);
    case TSRP_GREATER: return tp_from_boolean(is_greater);
    default: return tp_from_boolean(is_greater || is_equal);
    }
}

static TpValue operate_on_integers(TsrpOperator op, TpTypes type, uint64_t a, uint64_t b) {
    bool is_signed = type & TP_TYPE_SIGNED;
    bool is_less = is_signed ? (int64_t)a < (int64_t)b : a < b;
    uint64_t count = b & (type & TP_TYPE_WIDE ? 63 : 31);
    switch (op) {
    case TSRP_ADD: return tp_from_integer(type, a + b);
    case TSRP_SUBTRACT: return tp_from_integer(type, a - b);
    case TSRP_MULTIPLY: return tp_from_integer(type, a * b);
    case TSRP_DIVIDE:
    case TSRP_REMAINDER: return tp_from_integer(type, divide(op, type, a, b));
    case TSRP_POWER: return tp_from_integer(type, power(type, a, b));
    case TSRP_MIN: return tp_from_integer(type, is_less ? a : b);
    case TSRP_MAX: return tp_from_integer(type, is_less ? b : a);
    case TSRP_AND: return tp_from_integer(type, a & b);
    case TSRP_OR: return tp_from_integer(type, a | b);
    case TSRP_XOR: return tp_from_integer(type, a ^ b);
    case TSRP_COMPLEMENT: return tp_from_integer(type, ~b);
    case TSRP_SHIFT_LEFT: return tp_from_integer(type, a << count);
    case TSRP_SHIFT_RIGHT:
        return tp_from_integer(type, is_signed ? (uint64_t)((int64_t)a >> count) : a >> count);
    default: return compare(op, is_less, a == b, !is_less && a != b);
    }
}

static TpValue operate_on_floating(TsrpOperator op, TpTypes type, double a, double b) {
    static TpValue (*const functions[])(TpValue, TpValue) = {
        [TSRP_ADD] = tp_add,    [TSRP_SUBTRACT] = tp_sub,  [TSRP_MULTIPLY] = tp_mul,
        [TSRP_DIVIDE] = tp_div, [TSRP_REMAINDER] = tp_mod, [TSRP_POWER] = tp_pow,
        [TSRP_MIN] = tp_min,    [TSRP_MAX] = tp_max,
    };
    if (tsrp_compares(op))
        return compare(op, a < b, a == b, b < a);
    return from_floating(type, tp_as_number(functions[op](tp_from_number(a), tp_from_number(b))));
}

static TpValue join_texts(TpValue a, TpValue b) {
    if (!tp_has_tag(a, TP_TAG_STRING) && !tp_has_tag(b, TP_TAG_STRING))
        tsrp_fail_type(tp_is_boolean(a) ? a : b, tp_from_number(TSRP_NUMBERS | TSRP_STRING));
    TpValue left = tsrp_text(a);
    return tp_concat(left, tsrp_text(b));
}

TpValue tsrp_operate(TpValue a, TpValue b, TpValue operator_code) {
    TsrpOperator op = (TsrpOperator)tp_as_number(operator_code);
    if ((tp_type_of(a) | tp_type_of(b)) & ~(TpTypes)TSRP_NUMBERS)
        return op == TSRP_ADD ? join_texts(a, b) : compare(op, false, tp_equal(a, b), false);
    TpTypes type = tsrp_promote(tp_type_of(a), tp_type_of(b));
    if (type & TSRP_INTEGERS)
        return operate_on_integers(op, type, tsrp_wrap(type, tp_integer_bits(a)),
                                   tsrp_wrap(type, tp_integer_bits(b)));
    if (type == TSRP_FLOAT)
        return operate_on_floating(op, type, tsrp_as_float(a), tsrp_as_float(b));
    return operate_on_floating(op, type, tsrp_as_double(a), tsrp_as_double(b));
}

TpValue tsrp_rounds(TpValue count) {
    if (!(tsrp_as_double(count) < INT32_MAX + 1.0))
        tp_fail(TP_CODE_BAD_VALUE, "needs a count of at most %d, but found %s", INT32_MAX,
                tp_brief(count));
    return tp_number_to_int32(tp_from_number(tsrp_as_double(count)));
}

TpValue tsrp_rand(TpValue limit) {
    int64_t end = (int64_t)tsrp_as_integer(limit, TSRP_INT);
    if (end < 0)
        tp_fail(TP_CODE_BAD_VALUE, "needs an int of 0 or more, but found %d", (int)end);
    return TP_SMALL(TSRP_INT, tp_as_number(tp_random()) * (double)end);
}

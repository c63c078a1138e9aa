#include "frontend/tsrp/numbers.h"

#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/stack.h"

enum {
    MAX_PAIRS = 6
};

// The core's operations for signed and unsigned integers, and for doubles.
static const struct {
    OpCode for_signed, for_unsigned, for_double;
} machine[] = {
    [TSRP_ADD] = {OP_IADD, OP_IADD, OP_ADD},       [TSRP_SUBTRACT] = {OP_ISUB, OP_ISUB, OP_SUB},
    [TSRP_MULTIPLY] = {OP_IMUL, OP_IMUL, OP_MUL},  [TSRP_DIVIDE] = {OP_IDIV, OP_UDIV, OP_DIV},
    [TSRP_REMAINDER] = {OP_IREM, OP_UREM, OP_MOD}, [TSRP_POWER] = {OWN_POWER, OWN_POWER, OP_POW},
    [TSRP_MIN] = {OP_ILT, OP_ULT, OP_MIN},         [TSRP_MAX] = {OP_ILT, OP_ULT, OP_MAX},
    [TSRP_AND] = {OP_IAND, OP_IAND, NONE},         [TSRP_OR] = {OP_IOR, OP_IOR, NONE},
    [TSRP_XOR] = {OP_IXOR, OP_IXOR, NONE},         [TSRP_COMPLEMENT] = {OP_IXOR, OP_IXOR, NONE},
    [TSRP_SHIFT_LEFT] = {OP_ISHL, OP_ISHL, NONE},  [TSRP_SHIFT_RIGHT] = {OP_ISHR, OP_USHR, NONE},
    [TSRP_EQUAL] = {OP_IEQ, OP_IEQ, NONE},         [TSRP_UNEQUAL] = {OP_IEQ, OP_IEQ, NONE},
    [TSRP_LESS] = {OP_ILT, OP_ULT, OP_LT},         [TSRP_LESS_EQUAL] = {OP_ILE, OP_ULE, OP_LTE},
    [TSRP_GREATER] = {OP_ILT, OP_ULT, OP_LT},      [TSRP_GREATER_EQUAL] = {OP_ILE, OP_ULE, OP_LTE},
};

static void emit_wrap(Translator *t, TpTypes type) {
    emit(t, OP_TO_INT8 + (OpCode)(__builtin_ctz(type) - __builtin_ctz(TP_TYPE_INT8)));
}

static void emit_truncation(Translator *t, TpTypes type) {
    if (type == TSRP_UINT) {
        EMIT(t, OP_MIN, double_value(t, UINT32_MAX));
        emit(t, OP_NUMBER_TO_UINT64);
    } else if (type & TP_TYPE_WIDE) {
        emit(t, type == TSRP_LONG ? OP_NUMBER_TO_INT64 : OP_NUMBER_TO_UINT64);
    } else {
        emit(t, OP_NUMBER_TO_INT32);
    }
    emit_wrap(t, type);
}

// Converts the number on the graph's stack.
static void emit_conversion(Translator *t, TpTypes from, TpTypes to) {
    bool is_unsigned = from == TSRP_ULONG;
    if (from == to)
        return;
    if (from == TSRP_FLOAT)
        emit(t, OP_FLOAT_TO_NUMBER);
    if (from & TSRP_FLOATING) {
        if (to == TSRP_FLOAT)
            emit(t, OP_NUMBER_TO_FLOAT);
        else if (to != TSRP_DOUBLE)
            emit_truncation(t, to);
    } else if (to == TSRP_DOUBLE) {
        emit(t, is_unsigned ? OP_UNSIGNED_TO_NUMBER : OP_SIGNED_TO_NUMBER);
    } else if (to == TSRP_FLOAT) {
        emit(t, is_unsigned ? OP_UNSIGNED_TO_FLOAT : OP_SIGNED_TO_FLOAT);
    } else {
        emit_wrap(t, to);
    }
}

static bool is_integer_literal(Value value) {
    return value.literal != NONE && (value.kind.types & TSRP_INTEGERS);
}

static uint64_t bits_of(const Translator *t, Value literal) {
    return t->syntax.literals.items[literal.literal].bits;
}

// For a value of one type.
static Value convert_directly(Translator *t, Value value, TpTypes type) {
    if (value.kind.types == type)
        return value;
    if (is_integer_literal(value) && (type & TSRP_INTEGERS))
        return integer_value(t, type, tsrp_wrap(type, bits_of(t, value)));
    if (value.kind.types == TSRP_INT && value.literal != NONE && type == TSRP_DOUBLE)
        return double_value(t, (double)(int64_t)bits_of(t, value));
    if (value.kind.types == TSRP_BOOL)
        value = choose(t, value, integer_value(t, TSRP_INT, 1), integer_value(t, TSRP_INT, 0));
    put(t, value);
    emit_conversion(t, value.kind.types, type);
    return take(t, kind_of(type));
}

Value convert(Translator *t, Value value, TpTypes type) {
    TpTypes from = value.kind.types;
    if (from == type || !is_live(t))
        return value;
    if (type == TSRP_STRING)
        return APPLY(t, OWN_TEXT, TSRP_STRING, value);
    if (is_single(from) && from != TSRP_STRING)
        return convert_directly(t, value, type);
    if (!(from & ~(TpTypes)(TSRP_INTEGERS & ~TSRP_ULONG))) {
        put(t, value);
        emit_conversion(t, type == TSRP_LONG ? TSRP_INT : TSRP_LONG, type);
        return take(t, kind_of(type));
    }
    // The test cannot fail, but tells the optimizer the type.
    return expect(t, APPLY(t, OWN_CONVERT, TSRP_NUMBERS, value, double_value(t, type)), type);
}

static void check_division(Translator *t, TpTypes type, Value a, Value b) {
    bool is_known = is_integer_literal(b);
    if (!is_known || bits_of(t, b) == 0) {
        EMIT(t, OP_IEQ, b, integer_value(t, type, 0));
        fail_if(t, OWN_FAIL_DIVISION, VALUES(a, b));
    }
    if ((type & (TSRP_INT | TSRP_LONG)) && (!is_known || bits_of(t, b) == UINT64_MAX)) {
        EMIT(t, OP_IEQ, b, integer_value(t, type, UINT64_MAX));
        EMIT(t, OP_IEQ, a, integer_value(t, type, tsrp_least(type)));
        emit(t, OP_AND);
        fail_if(t, OWN_FAIL_DIVISION, VALUES(a, b));
    }
}

static Value operate_on_integers(Translator *t, TsrpOperator op, Value a, Value b) {
    TpTypes type = a.kind.types;
    OpCode code = type & TP_TYPE_SIGNED ? machine[op].for_signed : machine[op].for_unsigned;
    if (op == TSRP_DIVIDE || op == TSRP_REMAINDER)
        check_division(t, type, a, b);
    if (op == TSRP_COMPLEMENT)
        b = integer_value(t, TSRP_INT, UINT64_MAX);
    if ((op == TSRP_SHIFT_LEFT || op == TSRP_SHIFT_RIGHT) && !(type & TP_TYPE_WIDE))
        b = APPLY(t, OP_IAND, TSRP_LONG, b, integer_value(t, TSRP_INT, 31));
    EMIT(t, code, a, b);
    if (op == TSRP_MIN || op == TSRP_MAX) {
        Value is_less = take(t, kind_of(TSRP_BOOL));
        return op == TSRP_MIN ? choose(t, is_less, a, b) : choose(t, is_less, b, a);
    }
    if (op == TSRP_UNEQUAL)
        emit(t, OP_NOT);
    if (!tsrp_compares(op) && type != TSRP_LONG)
        emit_wrap(t, type);
    return take(t, kind_of(tsrp_compares(op) ? TSRP_BOOL : type));
}

static Value operate_on_floating(Translator *t, TsrpOperator op, Value a, Value b) {
    TpTypes type = a.kind.types;
    a = convert_directly(t, a, TSRP_DOUBLE);
    b = convert_directly(t, b, TSRP_DOUBLE);
    if (op == TSRP_EQUAL || op == TSRP_UNEQUAL) {
        // The core's own equality takes NaN for equal to itself.
        EMIT(t, OP_LTE, a, b);
        EMIT(t, OP_GTE, a, b);
        emit(t, OP_AND);
        if (op == TSRP_UNEQUAL)
            emit(t, OP_NOT);
    } else {
        EMIT(t, machine[op].for_double, a, b);
    }
    if (tsrp_compares(op))
        return take(t, kind_of(TSRP_BOOL));
    emit_conversion(t, TSRP_DOUBLE, type);
    return take(t, kind_of(type));
}

// The type of the result, or 0 for an error.
static TpTypes result_type(TsrpOperator op, TpTypes a, TpTypes b) {
    if (tsrp_compares(op))
        return TSRP_BOOL;
    if ((a | b) & TSRP_STRING)
        return TSRP_STRING;
    return (a | b) & TSRP_BOOL ? 0 : tsrp_promote(a, b);
}

static Value operate_at_run_time(Translator *t, TsrpOperator op, Value a, Value b) {
    TpTypes results = 0;
    FOR_EACH_TYPE(left, a.kind.types)
    FOR_EACH_TYPE(right, b.kind.types)
    results |= result_type(op, left, right);
    if (!is_single(results))
        return APPLY(t, OWN_OPERATE, results, a, b, double_value(t, op));
    return expect(t, APPLY(t, OWN_OPERATE, TSRP_PLAIN, a, b, double_value(t, op)), results);
}

// For values of one type each.
static Value operate_directly(Translator *t, TsrpOperator op, Value a, Value b) {
    TpTypes both = a.kind.types | b.kind.types;
    if (!(both & ~(TpTypes)TSRP_NUMBERS)) {
        TpTypes type = tsrp_promote(a.kind.types, b.kind.types);
        bool is_reversed = op == TSRP_GREATER || op == TSRP_GREATER_EQUAL;
        Value left = convert_directly(t, is_reversed ? b : a, type);
        Value right = convert_directly(t, is_reversed ? a : b, type);
        return type & TSRP_INTEGERS ? operate_on_integers(t, op, left, right)
                                    : operate_on_floating(t, op, left, right);
    }
    if (op != TSRP_ADD && !is_single(both))
        return literal_value(t, op == TSRP_EQUAL ? LITERAL_FALSE : LITERAL_TRUE);
    if (op != TSRP_ADD)
        return APPLY(t, op == TSRP_EQUAL ? OP_EQ : OP_NEQ, TSRP_BOOL, a, b);
    if (!(both & TSRP_STRING))
        return operate_at_run_time(t, op, a, b);
    Value left = convert(t, a, TSRP_STRING);
    Value right = convert(t, b, TSRP_STRING);
    return APPLY(t, OP_CONCAT, TSRP_STRING, left, right);
}

static void operate_on_each_upper_type(Translator *t, TsrpOperator op, Value a, Value b,
                                       Join *done) {
    FOR_EACH_TYPE(type, op == TSRP_COMPLEMENT ? a.kind.types : b.kind.types) {
        Value upper = op == TSRP_COMPLEMENT ? a : b;
        Path other = only_if_type(t, upper, type);
        push(t, operate_directly(t, op, a, narrowed(upper, type)));
        arrive(t, done);
        resume(t, other);
        b = narrowed(b, ~type);
    }
}

void operate(Translator *t, TsrpOperator op, Value a, Value b) {
    if (is_single(a.kind.types) && is_single(b.kind.types)) {
        push(t, operate_directly(t, op, a, b));
        return;
    }
    if (__builtin_popcount(a.kind.types) * __builtin_popcount(b.kind.types) > MAX_PAIRS) {
        push(t, operate_at_run_time(t, op, a, b));
        return;
    }
    Join done = {0};
    FOR_EACH_TYPE(type, a.kind.types) {
        Path other = only_if_type(t, a, type);
        operate_on_each_upper_type(t, op, narrowed(a, type), b, &done);
        resume(t, other);
        a = narrowed(a, ~type);
    }
    meet(t, &done);
}

#include "codegen/llvm/values.h"
#include "codegen/facts/strings.h"
#include "codegen/llvm/characters.h"
#include "codegen/llvm/machine_forms.h"
#include "runtime/values/machine_numbers.h"

static bool is_one_machine_type(TpTypes types) {
    return (types & (TP_TYPE_INTEGERS | TP_TYPE_FLOAT)) && !(types & (types - 1));
}

Form form_of(Fact fact) {
    switch (fact.types) {
    case TP_TYPE_NUMBER: return is_integer(fact) ? FORM_INTEGER : FORM_DOUBLE;
    case TP_TYPE_BOOLEAN: return FORM_BOOLEAN;
    case TP_TYPE_LIST: return FORM_LIST;
    case TP_TYPE_STRING: return is_character(fact) ? FORM_CHARACTER : FORM_BOXED;
    default: return is_one_machine_type(fact.types) ? machine_form(fact.types) : FORM_BOXED;
    }
}

LLVMTypeRef form_type(const Emitter *e, Form form) {
    switch (form) {
    case FORM_DOUBLE: return e->f64;
    case FORM_BOOLEAN: return e->i1;
    case FORM_LIST: return e->ptr;
    default: return form >= FORM_INT8 ? machine_type(e, form) : e->i64;
    }
}

static LLVMValueRef is_null(Emitter *e, LLVMValueRef word) {
    return ir_icmp(e, LLVMIntEQ, word, ir_word(e, TP_NULL));
}

static LLVMValueRef box(Emitter *e, Value value) {
    for (Form form = FORM_INT8; form <= FORM_FLOAT; form++)
        if (value.as[form])
            return box_machine_number(e, value.as[form], form);
    if (value.as[FORM_BOOLEAN])
        return ir_binary(e, LLVMOr, ir_cast(e, LLVMZExt, value.as[FORM_BOOLEAN], e->i64),
                         ir_word(e, TP_FALSE));
    if (value.as[FORM_CHARACTER])
        return box_character(e, value.as[FORM_CHARACTER]);
    if (value.as[FORM_OPTIONAL])
        return ir_select(e, is_null(e, value.as[FORM_OPTIONAL]), value.as[FORM_OPTIONAL],
                         box(e, value_in(FORM_INTEGER, value.as[FORM_OPTIONAL])));
    if (value.as[FORM_LIST])
        return ir_binary(e, LLVMOr, ir_cast(e, LLVMPtrToInt, value.as[FORM_LIST], e->i64),
                         ir_word(e, TP_TAGGED(TP_TAG_LIST, 0)));
    return ir_cast(e, LLVMBitCast, value_as(e, value, FORM_DOUBLE), e->i64);
}

LLVMValueRef unbox_address(Emitter *e, LLVMValueRef boxed) {
    return ir_cast(e, LLVMIntToPtr, ir_binary(e, LLVMAnd, boxed, ir_word(e, TP_PAYLOAD_MASK)),
                   e->ptr);
}

LLVMValueRef value_as(Emitter *e, Value value, Form form) {
    if (value.as[form])
        return value.as[form];
    switch (form) {
    case FORM_DOUBLE:
        if (value.as[FORM_INTEGER])
            return ir_cast(e, LLVMSIToFP, value.as[FORM_INTEGER], e->f64);
        return ir_cast(e, LLVMBitCast, value_as(e, value, FORM_BOXED), e->f64);
    case FORM_INTEGER:
        return value.as[FORM_OPTIONAL]
                   ? value.as[FORM_OPTIONAL]
                   : ir_cast(e, LLVMFPToSI, value_as(e, value, FORM_DOUBLE), e->i64);
    case FORM_OPTIONAL:
        return value.as[FORM_INTEGER]
                   ? value.as[FORM_INTEGER]
                   : ir_select(e, is_null(e, value_as(e, value, FORM_BOXED)), ir_word(e, TP_NULL),
                               value_as(e, value, FORM_INTEGER));
    case FORM_BOOLEAN: return ir_cast(e, LLVMTrunc, value_as(e, value, FORM_BOXED), e->i1);
    case FORM_CHARACTER: return unbox_character(e, value_as(e, value, FORM_BOXED));
    case FORM_LIST: return unbox_address(e, value_as(e, value, FORM_BOXED));
    case FORM_BOXED: return box(e, value);
    default: return unbox_machine_number(e, value_as(e, value, FORM_BOXED), form);
    }
}

Value narrowed(Operand operand) {
    LLVMValueRef optional = operand.value.as[FORM_OPTIONAL];
    return optional && operand.fact.types == TP_TYPE_NUMBER ? value_in(FORM_INTEGER, optional)
                                                            : operand.value;
}

Value load_value(Emitter *e, LLVMValueRef address, Fact fact, Memory memory) {
    Form form = fact.types == TP_TYPE_NUMBER ? FORM_DOUBLE : FORM_BOXED;
    return value_in(form, ir_load(e, form_type(e, form), address, memory));
}

Value ready_to_store(Emitter *e, Value value) {
    Form form = value.as[FORM_DOUBLE] || value.as[FORM_INTEGER] ? FORM_DOUBLE : FORM_BOXED;
    return value_in(form, value_as(e, value, form));
}

void store_value(Emitter *e, Value value, LLVMValueRef address, Memory memory) {
    value = ready_to_store(e, value);
    ir_store(e, value.as[value.as[FORM_DOUBLE] ? FORM_DOUBLE : FORM_BOXED], address, memory);
}

Value immediate_value(Emitter *e, TpValue immediate) {
    if (tp_is_boolean(immediate))
        return value_in(FORM_BOOLEAN, ir_i1(e, immediate == TP_TRUE));
    if (tp_type_of(immediate) & TP_TYPE_INTEGERS) {
        Form form = machine_form(tp_type_of(immediate));
        uint64_t mask = UINT64_MAX >> (64 - LLVMGetIntTypeWidth(form_type(e, form)));
        return value_in(form,
                        LLVMConstInt(form_type(e, form), tp_integer_bits(immediate) & mask, false));
    }
    if (!tp_is_number(immediate))
        return value_in(FORM_BOXED, ir_word(e, immediate));
    double number = tp_as_number(immediate);
    Value value = value_in(FORM_DOUBLE, ir_f64(e, number));
    if (is_whole(fact_of_number(number)))
        value.as[FORM_INTEGER] = ir_i64(e, (int64_t)number);
    return value;
}

static LLVMValueRef has_prefix(Emitter *e, LLVMValueRef boxed, TpValue prefix, unsigned shift) {
    return ir_icmp(e, LLVMIntEQ, ir_binary(e, LLVMLShr, boxed, ir_i64(e, shift)),
                   ir_word(e, prefix >> shift));
}

static LLVMValueRef has_one_type(Emitter *e, LLVMValueRef boxed, TpTypes type) {
    if (type == TP_TYPE_NUMBER)
        return ir_icmp(e, LLVMIntULT, boxed, ir_word(e, TP_TAGGED(TP_TAG_SMALL, 0)));
    if (type == TP_TYPE_NULL || type == TP_TYPE_MISSING)
        return ir_icmp(e, LLVMIntEQ, boxed, ir_word(e, TP_SMALL(type, 0)));
    if (type < TP_TYPE_STRING || type > TP_TYPE_POINTER)
        return has_prefix(e, boxed, TP_SMALL(type, 0), 32);
    int tag = TP_TAG_STRING + __builtin_ctz(type) - __builtin_ctz(TP_TYPE_STRING);
    return has_prefix(e, boxed, TP_TAGGED(tag, 0), TP_TAG_SHIFT);
}

static LLVMValueRef has_any_of(Emitter *e, LLVMValueRef boxed, TpTypes types) {
    TpTypes large = types & (TP_TYPE_WIDE | TP_TYPE_OBJECTS);
    LLVMValueRef found = large ? has_large_types(e, boxed, large) : ir_i1(e, false);
    for (types &= ~large; types; types &= types - 1)
        found = ir_or(e, found, has_one_type(e, boxed, types & -types));
    return found;
}

LLVMValueRef has_types(Emitter *e, Operand operand, TpTypes types) {
    TpTypes accepted = operand.fact.types & types;
    TpTypes refused = operand.fact.types & ~types;
    if (!accepted || !refused)
        return ir_i1(e, accepted != 0);
    LLVMValueRef optional = operand.value.as[FORM_OPTIONAL];
    if (optional && operand.fact.types == (TP_TYPE_NUMBER | TP_TYPE_NULL))
        return accepted == TP_TYPE_NULL ? is_null(e, optional) : ir_not(e, is_null(e, optional));
    LLVMValueRef boxed = value_as(e, operand.value, FORM_BOXED);
    if (refused == TP_TYPE_NULL || __builtin_popcount(refused) < __builtin_popcount(accepted))
        return ir_not(e, has_any_of(e, boxed, refused));
    return has_any_of(e, boxed, accepted);
}

LLVMValueRef truncate_checked(Emitter *e, LLVMValueRef number) {
    if (e->target->is_x86) {
        LLVMValueRef vector = LLVMBuildInsertElement(
            e->builder, LLVMGetPoison(LLVMVectorType(e->f64, 2)), number, ir_i32(e, 0), "");
        return IR_CALL(e, CALL_PURE, e->i64, "llvm.x86.sse2.cvttsd2si64", vector);
    }
    LLVMValueRef size = IR_CALL(e, CALL_PURE, e->f64, "llvm.fabs.f64", number);
    return ir_select(e, ir_fcmp(e, LLVMRealOLT, size, ir_f64(e, 0x1p63)),
                     ir_cast(e, LLVMFPToSI, number, e->i64), ir_i64(e, INT64_MIN));
}

LLVMValueRef require_integer(Emitter *e, Operand operand, LLVMBasicBlockRef otherwise) {
    if (is_whole(operand.fact))
        return value_as(e, operand.value, FORM_INTEGER);
    LLVMValueRef x = value_as(e, operand.value, FORM_DOUBLE);
    LLVMValueRef integer = truncate_checked(e, x);
    ir_require(e, ir_fcmp(e, LLVMRealOEQ, ir_cast(e, LLVMSIToFP, integer, e->f64), x), otherwise);
    return integer;
}

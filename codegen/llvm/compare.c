#include "codegen/llvm/compare.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

#include "runtime/values/str.h"

// Longer literals are left to the runtime.
enum {
    MAX_INLINE_LITERAL = 16
};

static const Memory in_string = {MEMORY_STRING, 0};

static bool compares_as_integers(Operand a, Operand b) {
    return is_whole(a.fact) && is_whole(b.fact) && !prefers_doubles(a, b);
}

LLVMValueRef lower_order(Emitter *e, OpCode op, Operand a, Operand b) {
    if (op == OP_GT || op == OP_GTE)
        return lower_order(e, op == OP_GT ? OP_LT : OP_LTE, b, a);
    if (compares_as_integers(a, b))
        return ir_icmp(e, op == OP_LT ? LLVMIntSLT : LLVMIntSLE, value_as(e, a.value, FORM_INTEGER),
                       value_as(e, b.value, FORM_INTEGER));
    return ir_fcmp(e, op == OP_LT ? LLVMRealOLT : LLVMRealOLE, value_as(e, a.value, FORM_DOUBLE),
                   value_as(e, b.value, FORM_DOUBLE));
}

static LLVMValueRef equal_in(Emitter *e, Form form, Operand a, Operand b) {
    return ir_icmp(e, LLVMIntEQ, value_as(e, a.value, form), value_as(e, b.value, form));
}

static LLVMValueRef is_nan(Emitter *e, Operand operand) {
    if (!(operand.fact.flags & MAY_BE_NAN))
        return ir_i1(e, false);
    LLVMValueRef x = value_as(e, operand.value, FORM_DOUBLE);
    return ir_and(e, ir_fcmp(e, LLVMRealUNO, x, x), has_types(e, operand, TP_TYPE_NUMBER));
}

// Anything but a number is a NaN when seen as a double, and so equals nothing here.
static LLVMValueRef equal_numbers(Emitter *e, Operand a, Operand b) {
    if (a.fact.types == TP_TYPE_NUMBER && b.fact.types == TP_TYPE_NUMBER &&
        compares_as_integers(a, b))
        return equal_in(e, FORM_INTEGER, a, b);
    LLVMValueRef equal = ir_fcmp(e, LLVMRealOEQ, value_as(e, a.value, FORM_DOUBLE),
                                 value_as(e, b.value, FORM_DOUBLE));
    if (!(a.fact.flags & b.fact.flags & MAY_BE_NAN))
        return equal;
    return ir_or(e, equal, ir_and(e, is_nan(e, a), is_nan(e, b)));
}

// Unlike ir_require, this takes neither outcome for the usual one.
static void continue_if(Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef otherwise) {
    LLVMBasicBlockRef next = ir_block(e, "maybe.equal");
    LLVMMoveBasicBlockAfter(next, ir_here(e));
    LLVMBuildCondBr(e->builder, condition, next, otherwise);
    ir_move_to(e, next);
}

static LLVMValueRef string_address(Emitter *e, Operand string) {
    return unbox_address(e, value_as(e, string.value, FORM_BOXED));
}

static LLVMValueRef string_length(Emitter *e, Operand string) {
    LLVMValueRef field = ir_offset(e, string_address(e, string), offsetof(TpString, length));
    return ir_load(e, e->i32, field, in_string);
}

static LLVMValueRef string_bytes(Emitter *e, Operand string) {
    return ir_load(e, e->ptr, string_address(e, string), in_string);
}

static LLVMValueRef equals_literal(Emitter *e, Operand operand, const Constant *literal) {
    Detour differs = detour_new(e, "differs");
    continue_if(e, has_types(e, operand, TP_TYPE_STRING), differs.block);
    continue_if(e, ir_icmp(e, LLVMIntEQ, string_length(e, operand), ir_i32(e, literal->length)),
                differs.block);
    LLVMValueRef order =
        IR_CALL(e, CALL_PURE, e->i32, "memcmp", string_bytes(e, operand),
                text_constant(e, literal->bytes, literal->length), ir_i64(e, literal->length));
    detour_begin(e, &differs, ir_icmp(e, LLVMIntEQ, order, ir_i32(e, 0)));
    return detour_end(e, &differs, ir_i1(e, false));
}

static LLVMValueRef first_byte(Emitter *e, Operand string) {
    return ir_load(e, e->i8, string_bytes(e, string), in_string);
}

// Single characters, which programs compare most, need neither a call nor a branch on the outcome.
static LLVMValueRef equal_strings(Emitter *e, Operand a, Operand b) {
    Detour general = detour_new(e, "compare");
    continue_if(e, ir_and(e, has_types(e, a, TP_TYPE_STRING), has_types(e, b, TP_TYPE_STRING)),
                general.block);
    continue_if(e,
                ir_and(e, ir_icmp(e, LLVMIntEQ, string_length(e, a), ir_i32(e, 1)),
                       ir_icmp(e, LLVMIntEQ, string_length(e, b), ir_i32(e, 1))),
                general.block);
    detour_begin(e, &general, ir_icmp(e, LLVMIntEQ, first_byte(e, a), first_byte(e, b)));
    Value equal = call_operation(e, OP_EQ, (Operand[]){a, b});
    return detour_end(e, &general, value_as(e, equal, FORM_BOOLEAN));
}

static const Constant *short_literal(const Emitter *e, const Step *step, uint32_t side) {
    const Constant *literal =
        constant_of(e->unit->flow, source_of(e->walk.node, step, side), CONSTANT_STRING);
    return literal && literal->length <= MAX_INLINE_LITERAL ? literal : NULL;
}

LLVMValueRef lower_equality(Emitter *e, const Step *step, Operand a, Operand b) {
    TpTypes common = a.fact.types & b.fact.types;
    if (!common)
        return ir_i1(e, false);
    if (common & TP_TYPE_STRING) {
        if (short_literal(e, step, 1))
            return equals_literal(e, a, short_literal(e, step, 1));
        if (short_literal(e, step, 0))
            return equals_literal(e, b, short_literal(e, step, 0));
        return equal_strings(e, a, b);
    }
    if (common == TP_TYPE_NUMBER)
        return equal_numbers(e, a, b);
    if (common & (TP_TYPE_POINTER | TP_TYPE_WIDE))
        return value_as(e, call_operation(e, OP_EQ, (Operand[]){a, b}), FORM_BOOLEAN);
    if (common & TP_TYPE_NUMBER)
        return ir_or(e, equal_in(e, FORM_BOXED, a, b), equal_numbers(e, a, b));
    bool share_form = form_of(a.fact) == form_of(b.fact) && common != TP_TYPE_FLOAT;
    return equal_in(e, share_form ? form_of(a.fact) : FORM_BOXED, a, b);
}

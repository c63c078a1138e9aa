#include "codegen/llvm/compare.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/string_order.h"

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

LLVMValueRef lower_equality(Emitter *e, const Step *step, Operand a, Operand b) {
    TpTypes common = a.fact.types & b.fact.types;
    if (!common)
        return ir_i1(e, false);
    if (common & TP_TYPE_STRING)
        return equal_strings(e, step, a, b);
    if (common == TP_TYPE_NUMBER)
        return equal_numbers(e, a, b);
    if (common & (TP_TYPE_POINTER | TP_TYPE_WIDE))
        return value_as(e, call_operation(e, OP_EQ, (Operand[]){a, b}), FORM_BOOLEAN);
    if (common & TP_TYPE_NUMBER)
        return ir_or(e, equal_in(e, FORM_BOXED, a, b), equal_numbers(e, a, b));
    bool share_form = form_of(a.fact) == form_of(b.fact) && common != TP_TYPE_FLOAT;
    return equal_in(e, share_form ? form_of(a.fact) : FORM_BOXED, a, b);
}

// Chooses between integer and floating-point arithmetic.
#include "codegen/llvm/numbers.h"

#include "codegen/llvm/bits.h"
#include "codegen/llvm/doubles.h"
#include "codegen/llvm/guesses.h"
#include "codegen/llvm/integers.h"

// Guards that a double is what the speculation took it for, and adds its integer form.
static Value narrow(Emitter *e, Value value, Fact result) {
    Fact known = e->walk.proven;
    if (!value.as[FORM_INTEGER]) {
        LLVMValueRef number = value_as(e, value, FORM_DOUBLE);
        value.as[FORM_INTEGER] = truncate_checked(e, number);
        value.as[FORM_DOUBLE] = number;
        if (known.flags & MAY_BE_FRACTION) {
            LLVMValueRef back = ir_cast(e, LLVMSIToFP, value.as[FORM_INTEGER], e->f64);
            guard(e, ir_fcmp(e, LLVMRealOEQ, back, number));
        }
    }
    // NaN and all that is too large have become INT64_MIN.
    known.low = -0x1p63;
    guard_bounds(e, value.as[FORM_INTEGER], known, result);
    if (known.flags & ~result.flags & MAY_BE_NEGATIVE_ZERO)
        guard(e, ir_icmp(e, LLVMIntNE, value_as(e, value, FORM_BOXED), ir_i64(e, INT64_MIN)));
    return value;
}

// Operands that come from memory as doubles are added or multiplied sooner than they are converted.
static bool stays_double(const Step *step, Operand a, Operand b) {
    return (is_operation(step, OP_ADD) || is_operation(step, OP_SUB) ||
            is_operation(step, OP_MUL)) &&
           prefers_doubles(a, b);
}

// A whole result that has not reached 2^53 has not been rounded.
static void guard_double_bounds(Emitter *e, LLVMValueRef number, Fact known, Fact wanted) {
    if (known.low < wanted.low)
        guard(e, ir_fcmp(e, LLVMRealOGE, number, ir_f64(e, wanted.low)));
    if (known.high > wanted.high)
        guard(e, ir_fcmp(e, LLVMRealOLE, number, ir_f64(e, wanted.high)));
}

Value lower_arithmetic(Emitter *e, const Step *step, const Operand *operands, Fact result) {
    Operand a = operands[0];
    Operand b = operands[step->operand_count - 1];
    if (is_bit_operation(step))
        return lower_bit_operation(e, step, a, b, result);
    if (stays_double(step, a, b)) {
        Value value = double_arithmetic(e, step, a, b, result);
        if (e->walk.guarded)
            guard_double_bounds(e, value.as[FORM_DOUBLE], e->walk.proven, result);
        return value;
    }
    LLVMValueRef integer = NULL;
    if (is_whole(result) && is_whole(a.fact) && is_whole(b.fact))
        integer = integer_arithmetic(e, step, a, b, result);
    if (integer && is_integer(result))
        return value_in(FORM_INTEGER, integer);

    // Where the result may be -0, both forms are computed, and LLVM drops one if it goes unused.
    Value value = double_arithmetic(e, step, a, b, result);
    if (integer)
        value.as[FORM_INTEGER] = integer;
    else if (e->walk.guarded)
        return narrow(e, value, result);
    else
        value.as[FORM_INTEGER] = is_whole(result) ? value.as[FORM_INTEGER] : NULL;
    return value;
}

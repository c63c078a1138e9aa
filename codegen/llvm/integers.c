// Arithmetic on whole numbers whose result is whole too, by proof or by a guard.
#include "codegen/llvm/integers.h"

#include "codegen/llvm/guesses.h"

LLVMValueRef truncated(Emitter *e, Operand number) {
    if (number.fact.types == TP_TYPE_NUMBER && is_whole(number.fact))
        return value_as(e, number.value, FORM_INTEGER);
    return truncate_checked(e, value_as(e, number.value, FORM_DOUBLE));
}

LLVMValueRef exact_integer(Emitter *e, Operand operand) {
    bool fits = !(operand.fact.flags & (MAY_BE_FRACTION | MAY_BE_NAN)) &&
                operand.fact.low >= -0x1p63 && operand.fact.high < 0x1p63;
    return fits ? value_as(e, operand.value, FORM_INTEGER) : operand.value.as[FORM_INTEGER];
}

void guard_bounds(Emitter *e, LLVMValueRef integer, Fact known, Fact wanted) {
    LLVMValueRef holds = ir_i1(e, true);
    if (known.low < wanted.low)
        holds = ir_icmp(e, LLVMIntSGE, integer, ir_i64(e, (int64_t)wanted.low));
    if (known.high > wanted.high)
        holds = ir_and(e, holds, ir_icmp(e, LLVMIntSLE, integer, ir_i64(e, (int64_t)wanted.high)));
    guard(e, holds);
}

static LLVMValueRef bounded(Emitter *e, LLVMValueRef integer, Fact result) {
    if (e->walk.guarded)
        guard_bounds(e, integer, e->walk.proven, result);
    return integer;
}

// Lets LLVM widen, narrow and compare the result freely.
static LLVMValueRef without_wrapping(Emitter *e, LLVMOpcode opcode, LLVMValueRef a, LLVMValueRef b,
                                     bool never_negative) {
    LLVMValueRef result = opcode == LLVMAdd   ? LLVMBuildNSWAdd(e->builder, a, b, "")
                          : opcode == LLVMSub ? LLVMBuildNSWSub(e->builder, a, b, "")
                                              : LLVMBuildNSWMul(e->builder, a, b, "");
    if (never_negative && LLVMIsAInstruction(result))
        LLVMSetNUW(result, true);
    return result;
}

static LLVMValueRef multiply(Emitter *e, LLVMValueRef a, LLVMValueRef b, bool never_negative) {
    if (!e->walk.guarded || lies_within(e->walk.proven, -0x1p62, 0x1p62))
        return without_wrapping(e, LLVMMul, a, b, never_negative);
    LLVMTypeRef pair =
        LLVMStructTypeInContext(e->context, (LLVMTypeRef[]){e->i64, e->i1}, 2, false);
    LLVMValueRef product = IR_CALL(e, CALL_PURE, pair, "llvm.smul.with.overflow.i64", a, b);
    guard(e, ir_not(e, LLVMBuildExtractValue(e->builder, product, 1, "")));
    return LLVMBuildExtractValue(e->builder, product, 0, "");
}

// LLVM multiplies by a reciprocal too, but not knowing that the dividend is below 2^63, it has to
// correct the product. Rounded up to 64 significant bits, the reciprocal is then exact enough.
static LLVMValueRef divide_by_constant(Emitter *e, LLVMValueRef a, uint64_t divisor) {
    __extension__ typedef unsigned __int128 Wide;
    unsigned shift = 127 - (unsigned)__builtin_clzll(divisor);
    uint64_t reciprocal = (uint64_t)(((Wide)1 << shift) / divisor) + 1;
    LLVMTypeRef wide = LLVMInt128TypeInContext(e->context);
    LLVMValueRef product =
        ir_binary(e, LLVMMul, ir_cast(e, LLVMZExt, a, wide), LLVMConstInt(wide, reciprocal, false));
    return ir_cast(e, LLVMTrunc, ir_binary(e, LLVMLShr, product, LLVMConstInt(wide, shift, false)),
                   e->i64);
}

static bool has_inexact_reciprocal(Fact divisor) {
    return is_whole(divisor) && divisor.low == divisor.high &&
           __builtin_popcountll((uint64_t)divisor.low) > 1;
}

// Unsigned division is cheaper than signed, and 32 bits cheaper than 64.
static LLVMValueRef divide_unsigned(Emitter *e, LLVMOpcode opcode, LLVMValueRef a, LLVMValueRef b,
                                    Fact left, Fact right) {
    if (left.high <= UINT32_MAX && right.high <= UINT32_MAX) {
        LLVMValueRef narrow = ir_binary(e, opcode, ir_cast(e, LLVMTrunc, a, e->i32),
                                        ir_cast(e, LLVMTrunc, b, e->i32));
        return ir_cast(e, LLVMZExt, narrow, e->i64);
    }
    if (!has_inexact_reciprocal(right))
        return ir_binary(e, opcode, a, b);
    LLVMValueRef quotient = divide_by_constant(e, a, (uint64_t)right.low);
    if (opcode == LLVMUDiv)
        return quotient;
    LLVMValueRef multiple = ir_binary(e, LLVMMul, quotient, ir_i64(e, (int64_t)right.low));
    return without_wrapping(e, LLVMSub, a, multiple, true);
}

LLVMValueRef integer_remainder(Emitter *e, LLVMValueRef a, LLVMValueRef b, Fact left, Fact right) {
    if (left.low >= 0 && right.low >= 0)
        return divide_unsigned(e, LLVMURem, a, b, left, right);
    return ir_binary(e, LLVMSRem, a, b);
}

// For a positive divisor. A negative dividend's complement rounds the other way.
static LLVMValueRef floor_quotient(Emitter *e, LLVMValueRef a, LLVMValueRef b, Fact left,
                                   Fact right) {
    if (left.low >= 0)
        return divide_unsigned(e, LLVMUDiv, a, b, left, right);
    if (right.low != right.high) {
        // One instruction gives this and the remainder, which the program often wants too.
        LLVMValueRef borrow = ir_binary(e, LLVMAShr, ir_binary(e, LLVMSRem, a, b), ir_i64(e, 63));
        return ir_binary(e, LLVMAdd, ir_binary(e, LLVMSDiv, a, b), borrow);
    }
    LLVMValueRef sign = ir_binary(e, LLVMAShr, a, ir_i64(e, 63));
    return ir_binary(e, LLVMXor, ir_binary(e, LLVMUDiv, ir_binary(e, LLVMXor, a, sign), b), sign);
}

// Below 2^53, rounding never carries a quotient up to the next whole number.
static LLVMValueRef divide(Emitter *e, bool exact, LLVMValueRef a, LLVMValueRef b, Fact left,
                           Fact right) {
    if (right.low < 1 && !e->walk.guarded)
        return NULL;
    if (right.low < 1)
        guard(e, ir_icmp(e, LLVMIntSGT, b, ir_i64(e, 0)));
    if (exact)
        guard(e, ir_icmp(e, LLVMIntEQ, integer_remainder(e, a, b, left, right), ir_i64(e, 0)));
    return floor_quotient(e, a, b, left, right);
}

// libm's `pow` is exact wherever the result fits a double.
static LLVMValueRef power(Emitter *e, LLVMValueRef base, LLVMValueRef exponent, Fact left,
                          Fact right, Fact result) {
    if (!e->walk.guarded)
        return NULL;
    if (lies_within(right, 2, 2))
        return bounded(e, multiply(e, base, base, false), result);
    if (!lies_within(left, 2, 2))
        return NULL;
    guard(e, ir_icmp(e, LLVMIntULT, exponent, ir_i64(e, 53)));
    return ir_binary(e, LLVMShl, ir_i64(e, 1), exponent);
}

// Vectors compare 32 bits at a time, but on many processors not 64.
static LLVMValueRef extreme(Emitter *e, OpCode op, LLVMValueRef x, LLVMValueRef y, bool is_narrow) {
    if (!is_narrow)
        return IR_CALL(e, CALL_PURE, e->i64, op == OP_MIN ? "llvm.smin.i64" : "llvm.smax.i64", x,
                       y);
    LLVMValueRef narrow =
        IR_CALL(e, CALL_PURE, e->i32, op == OP_MIN ? "llvm.smin.i32" : "llvm.smax.i32",
                ir_cast(e, LLVMTrunc, x, e->i32), ir_cast(e, LLVMTrunc, y, e->i32));
    return ir_cast(e, LLVMSExt, narrow, e->i64);
}

LLVMValueRef integer_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result) {
    LLVMValueRef x = value_as(e, a.value, FORM_INTEGER);
    LLVMValueRef y = value_as(e, b.value, FORM_INTEGER);
    bool natural = a.fact.low >= 0 && b.fact.low >= 0;
    if (step->kind == STEP_FLOOR_DIV)
        return divide(e, false, x, y, a.fact, b.fact);
    switch (step->detail) {
    case OP_ADD: return bounded(e, without_wrapping(e, LLVMAdd, x, y, natural), result);
    case OP_SUB: return bounded(e, without_wrapping(e, LLVMSub, x, y, false), result);
    case OP_MUL: return bounded(e, multiply(e, x, y, natural), result);
    case OP_DIV: return divide(e, true, x, y, a.fact, b.fact);
    case OP_MOD:
        if (may_be_zero(b.fact))
            guard(e, ir_icmp(e, LLVMIntNE, y, ir_i64(e, 0)));
        return integer_remainder(e, x, y, a.fact, b.fact);
    case OP_POW: return power(e, x, y, a.fact, b.fact, result);
    case OP_FLOOR:
    case OP_CEIL:
    case OP_ROUND:
    case OP_TRUNC: return x;
    case OP_NEG: return LLVMBuildNSWNeg(e->builder, x, "");
    case OP_ABS: return IR_CALL(e, CALL_PURE, e->i64, "llvm.abs.i64", x, ir_i1(e, true));
    case OP_MIN:
    case OP_MAX:
        return extreme(e, step->detail, x, y, fits_32_bits(a.fact) && fits_32_bits(b.fact));
    default: return NULL;
    }
}

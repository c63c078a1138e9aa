// Arithmetic on any numbers. No instruction has fast-math flags, and the functions of libm are
// called through the runtime, where LLVM cannot evaluate them its own way.
#include "codegen/llvm/doubles.h"
#include "codegen/facts/ranges.h"

#include "codegen/llvm/integers.h"
#include "codegen/llvm/runtime_calls.h"

static Value number(LLVMValueRef held) {
    return value_in(FORM_DOUBLE, held);
}

static LLVMValueRef to_double(Emitter *e, LLVMValueRef integer) {
    return ir_cast(e, LLVMSIToFP, integer, e->f64);
}

static LLVMValueRef with_sign_of(Emitter *e, LLVMValueRef size, LLVMValueRef sign) {
    return IR_CALL(e, CALL_PURE, e->f64, "llvm.copysign.f64", size, sign);
}

static LLVMValueRef absolute(Emitter *e, LLVMValueRef x) {
    return IR_CALL(e, CALL_PURE, e->f64, "llvm.fabs.f64", x);
}

static LLVMValueRef call_for_number(Emitter *e, OpCode op, Operand a, Operand b) {
    return value_as(e, call_operation(e, op, (Operand[]){a, b}), FORM_DOUBLE);
}

// fmod is exact, so for whole numbers of any size it equals the integer remainder.
static Value remainder_of(Emitter *e, Operand a, Operand b, Fact result) {
    Detour detour = detour_new(e, "fmod");
    LLVMValueRef x = require_integer(e, a, detour.block);
    LLVMValueRef y = require_integer(e, b, detour.block);
    if (b.fact.low < 1 || (b.fact.flags & MAY_BE_NAN))
        ir_require(e, ir_icmp(e, LLVMIntSGT, y, ir_i64(e, 0)), detour.block);
    LLVMValueRef remainder = to_double(e, integer_remainder(e, x, y, a.fact, b.fact));
    if (result.flags & MAY_BE_NEGATIVE_ZERO)
        remainder = with_sign_of(e, remainder, value_as(e, a.value, FORM_DOUBLE));
    detour_begin(e, &detour, remainder);
    return number(detour_end(e, &detour, call_for_number(e, OP_MOD, a, b)));
}

// Rounds a number below 2^52 to an integer.
static LLVMValueRef round_small(Emitter *e, OpCode op, LLVMValueRef x, Fact fact) {
    if (op == OP_ROUND) {
        LLVMValueRef magic = with_sign_of(e, ir_f64(e, 0x1p52), x);
        x = ir_binary(e, LLVMFSub, ir_binary(e, LLVMFAdd, x, magic), magic);
    }
    LLVMValueRef integer = ir_cast(e, LLVMFPToSI, x, e->i64);
    if (op == OP_ROUND || op == OP_TRUNC || (op == OP_FLOOR && fact.low >= 0))
        return integer;
    LLVMValueRef overshot =
        ir_fcmp(e, op == OP_FLOOR ? LLVMRealOGT : LLVMRealOLT, to_double(e, integer), x);
    return ir_binary(e, op == OP_FLOOR ? LLVMSub : LLVMAdd, integer,
                     ir_cast(e, LLVMZExt, overshot, e->i64));
}

// Portable x86-64 has no instruction for rounding, and a call would spill every register.
static Value round_by_conversion(Emitter *e, OpCode op, LLVMValueRef x, Fact fact) {
    Detour detour = detour_new(e, "already.whole");
    ir_require(e, ir_fcmp(e, LLVMRealOLT, absolute(e, x), ir_f64(e, 0x1p52)), detour.block);
    LLVMValueRef integer = round_small(e, op, x, fact);
    LLVMValueRef rounded = to_double(e, integer);
    if (fact.low < 0 || (fact.flags & MAY_BE_NEGATIVE_ZERO))
        rounded = with_sign_of(e, rounded, x);
    detour_begin(e, &detour, rounded);
    LLVMValueRef large = truncate_checked(e, x);
    Value value = number(detour_end(e, &detour, x));
    value.as[FORM_INTEGER] = LLVMBuildPhi(e->builder, e->i64, "");
    LLVMAddIncoming(value.as[FORM_INTEGER], (LLVMValueRef[]){integer, large},
                    (LLVMBasicBlockRef[]){detour.usual_end, detour.block}, 2);
    return value;
}

static Value round_number(Emitter *e, OpCode op, LLVMValueRef x, Fact fact) {
    if (!(fact.flags & MAY_BE_FRACTION))
        return number(x);
    if (!e->target->has_rounding)
        return round_by_conversion(e, op, x, fact);
    const char *intrinsic = op == OP_FLOOR   ? "llvm.floor.f64"
                            : op == OP_CEIL  ? "llvm.ceil.f64"
                            : op == OP_TRUNC ? "llvm.trunc.f64"
                                             : "llvm.nearbyint.f64";
    return number(IR_CALL(e, CALL_PURE, e->f64, intrinsic, x));
}

static Value extreme(Emitter *e, OpCode op, LLVMValueRef x, LLVMValueRef y, Fact result) {
    if (result.flags & (MAY_BE_NAN | MAY_BE_NEGATIVE_ZERO))
        return number(IR_CALL(e, CALL_PURE, e->f64,
                              op == OP_MIN ? "llvm.minimum.f64" : "llvm.maximum.f64", x, y));
    return number(ir_select(e, ir_fcmp(e, op == OP_MIN ? LLVMRealOLT : LLVMRealOGT, x, y), x, y));
}

// Goes to `otherwise` with an operand that would need saturating.
static LLVMValueRef require_bits(Emitter *e, Operand operand, LLVMBasicBlockRef otherwise) {
    if (is_whole(operand.fact))
        return value_as(e, operand.value, FORM_INTEGER);
    LLVMValueRef bits = truncate_checked(e, value_as(e, operand.value, FORM_DOUBLE));
    ir_require(e, ir_icmp(e, LLVMIntNE, bits, ir_i64(e, INT64_MIN)), otherwise);
    return bits;
}

static Value bit_operation(Emitter *e, OpCode op, LLVMOpcode opcode, Operand a, Operand b) {
    Detour detour = detour_new(e, "saturate");
    LLVMValueRef x = require_bits(e, a, detour.block);
    LLVMValueRef y = op == OP_BNOT ? ir_i64(e, -1) : require_bits(e, b, detour.block);
    if (op == OP_SHL || op == OP_SHR)
        ir_require(e, ir_icmp(e, LLVMIntULT, y, ir_i64(e, 64)), detour.block);
    detour_begin(e, &detour, to_double(e, ir_binary(e, opcode, x, y)));
    return number(detour_end(e, &detour, call_for_number(e, op, a, b)));
}

Value double_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result) {
    if (is_operation(step, OP_PARSE))
        return call_operation(e, OP_PARSE, &a);
    LLVMValueRef x = value_as(e, a.value, FORM_DOUBLE);
    LLVMValueRef y = value_as(e, b.value, FORM_DOUBLE);
    if (step->kind == STEP_FLOOR_DIV)
        return round_number(e, OP_FLOOR, ir_binary(e, LLVMFDiv, x, y),
                            range_of(OP_DIV, a.fact, b.fact));
    OpCode op = step->detail;
    switch (op) {
    case OP_ADD: return number(ir_binary(e, LLVMFAdd, x, y));
    case OP_SUB: return number(ir_binary(e, LLVMFSub, x, y));
    case OP_MUL: return number(ir_binary(e, LLVMFMul, x, y));
    case OP_DIV: return number(ir_binary(e, LLVMFDiv, x, y));
    case OP_MOD: return remainder_of(e, a, b, result);
    case OP_NEG: return number(LLVMBuildFNeg(e->builder, x, ""));
    case OP_ABS: return number(absolute(e, x));
    case OP_SQRT: return number(IR_CALL(e, CALL_PURE, e->f64, "llvm.sqrt.f64", x));
    case OP_FLOOR:
    case OP_CEIL:
    case OP_ROUND:
    case OP_TRUNC: return round_number(e, op, x, a.fact);
    case OP_MIN:
    case OP_MAX: return extreme(e, op, x, y, result);
    case OP_BAND: return bit_operation(e, op, LLVMAnd, a, b);
    case OP_BOR: return bit_operation(e, op, LLVMOr, a, b);
    case OP_BXOR:
    case OP_BNOT: return bit_operation(e, op, LLVMXor, a, b);
    case OP_SHL: return bit_operation(e, op, LLVMShl, a, b);
    case OP_SHR: return bit_operation(e, op, LLVMAShr, a, b);
    default: return number(call_for_number(e, op, a, b));
    }
}

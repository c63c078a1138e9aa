// Arithmetic on any numbers. No instruction has fast-math flags, and the functions of libm are
// called through the runtime, where LLVM cannot evaluate them its own way.
#include "codegen/llvm/doubles.h"
#include "codegen/facts/ranges.h"

#include "codegen/llvm/integers.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/string_access.h"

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

// Ends a detour that gives a number, of which the usual way has the integer too. That of the other
// is INT64_MIN if it has none.
static Value join_numbers(Emitter *e, Detour *detour, LLVMValueRef integer, LLVMValueRef unusual) {
    LLVMValueRef truncated = truncate_checked(e, unusual);
    LLVMBasicBlockRef ends[] = {detour->usual_end, ir_here(e)};
    Value value = number(detour_end(e, detour, unusual));
    value.as[FORM_INTEGER] = LLVMBuildPhi(e->builder, e->i64, "");
    LLVMAddIncoming(value.as[FORM_INTEGER], (LLVMValueRef[]){integer, truncated}, ends, 2);
    return value;
}

static LLVMValueRef integer_or(Emitter *e, Operand operand, LLVMBasicBlockRef otherwise) {
    LLVMValueRef exact = exact_integer(e, operand);
    return exact ? exact : require_integer(e, operand, otherwise);
}

// fmod is exact, so for whole numbers of any size it equals the integer remainder.
static Value remainder_of(Emitter *e, Operand a, Operand b, Fact result) {
    Detour detour = detour_new(e, "fmod");
    LLVMValueRef x = integer_or(e, a, detour.block);
    LLVMValueRef y = integer_or(e, b, detour.block);
    if (b.fact.low < 1 || (b.fact.flags & MAY_BE_NAN))
        ir_require(e, ir_icmp(e, LLVMIntSGT, y, ir_i64(e, 0)), detour.block);
    LLVMValueRef integer = integer_remainder(e, x, y, a.fact, b.fact);
    LLVMValueRef remainder = to_double(e, integer);
    if (result.flags & MAY_BE_NEGATIVE_ZERO)
        remainder = with_sign_of(e, remainder, value_as(e, a.value, FORM_DOUBLE));
    detour_begin(e, &detour, remainder);
    return join_numbers(e, &detour, integer, call_for_number(e, OP_MOD, a, b));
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
    return join_numbers(e, &detour, integer, x);
}

// Most that is floored is not negative, and for that one conversion is enough. A floor is often an
// index, so its latency counts.
static Value floor_by_conversion(Emitter *e, LLVMValueRef x, Fact fact) {
    Detour detour = detour_new(e, "not.natural");
    LLVMValueRef bits = ir_cast(e, LLVMBitCast, x, e->i64);
    ir_continue_if(e, ir_icmp(e, LLVMIntULT, bits, ir_word(e, tp_from_number(0x1p52))),
                   detour.block);
    LLVMValueRef integer = ir_cast(e, LLVMFPToSI, x, e->i64);
    detour_begin(e, &detour, to_double(e, integer));
    return join_numbers(e, &detour, integer,
                        round_by_conversion(e, OP_FLOOR, x, fact).as[FORM_DOUBLE]);
}

static Value round_number(Emitter *e, OpCode op, LLVMValueRef x, Fact fact) {
    if (!(fact.flags & MAY_BE_FRACTION))
        return number(x);
    if (!e->target->has_rounding)
        return op == OP_FLOOR && fact.low < 0 ? floor_by_conversion(e, x, fact)
                                              : round_by_conversion(e, op, x, fact);
    const char *intrinsic = op == OP_FLOOR   ? "llvm.floor.f64"
                            : op == OP_CEIL  ? "llvm.ceil.f64"
                            : op == OP_TRUNC ? "llvm.trunc.f64"
                                             : "llvm.nearbyint.f64";
    return number(IR_CALL(e, CALL_PURE, e->f64, intrinsic, x));
}

static LLVMValueRef first_if_beyond(Emitter *e, OpCode op, LLVMValueRef x, LLVMValueRef y) {
    return ir_select(e, ir_fcmp(e, op == OP_MIN ? LLVMRealOLT : LLVMRealOGT, x, y), x, y);
}

static bool is_ordinary(Operand number) {
    return !(number.fact.flags & (MAY_BE_NAN | MAY_BE_NEGATIVE_ZERO));
}

// Passes on a NaN in `x`, and puts its -0 below a 0.
static LLVMValueRef clamp(Emitter *e, OpCode op, LLVMValueRef x, LLVMValueRef ordinary) {
    LLVMValueRef yields = ir_fcmp(e, op == OP_MIN ? LLVMRealOGT : LLVMRealOLE, x, ordinary);
    return ir_unpredictable(e, ir_select(e, yields, ordinary, x));
}

// x86 takes many instructions to order the zeros and to pass NaN on, so those take a detour.
static Value extreme(Emitter *e, OpCode op, Operand a, Operand b, Fact result) {
    LLVMValueRef x = value_as(e, a.value, FORM_DOUBLE);
    LLVMValueRef y = value_as(e, b.value, FORM_DOUBLE);
    if (!(result.flags & (MAY_BE_NAN | MAY_BE_NEGATIVE_ZERO)))
        return number(first_if_beyond(e, op, x, y));
    if (is_ordinary(a) || is_ordinary(b))
        return number(is_ordinary(b) ? clamp(e, op, x, y) : clamp(e, op, y, x));
    Detour tie = detour_new(e, "tie");
    ir_require(e, e->target->is_x86 ? ir_fcmp(e, LLVMRealONE, x, y) : ir_i1(e, false), tie.block);
    detour_begin(e, &tie, first_if_beyond(e, op, x, y));
    const char *exact = op == OP_MIN ? "llvm.minimum.f64" : "llvm.maximum.f64";
    return number(detour_end(e, &tie, IR_CALL(e, CALL_PURE, e->f64, exact, x, y)));
}

static Value parse(Emitter *e, Operand text) {
    if (!is_character(text.fact))
        return call_operation(e, OP_PARSE, &text);
    Detour detour = detour_new(e, "not.digit");
    LLVMValueRef digit =
        ir_binary(e, LLVMSub, character_of(e, text), ir_i64(e, FIRST_BYTE_CHARACTER + '0'));
    ir_require(e, ir_icmp(e, LLVMIntULT, digit, ir_i64(e, 10)), detour.block);
    detour_begin(e, &detour, to_double(e, digit));
    // One character is never a fraction.
    return join_numbers(e, &detour, digit, call_for_number(e, OP_PARSE, text, text));
}

Value double_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result) {
    if (is_operation(step, OP_PARSE))
        return parse(e, a);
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
    case OP_MAX: return extreme(e, op, a, b, result);
    default: return number(call_for_number(e, op, a, b));
    }
}

#include "codegen/llvm/machine_numbers.h"

#include "codegen/llvm/machine_forms.h"

static LLVMValueRef bits_of(Emitter *e, Operand integer) {
    Form form = form_of(integer.fact);
    if (form == FORM_BOXED)
        return unbox_integer(e, value_as(e, integer.value, FORM_BOXED), integer.fact.types);
    return LLVMBuildIntCast2(e->builder, value_as(e, integer.value, form), e->i64,
                             (integer.fact.types & TP_TYPE_SIGNED) != 0, "");
}

// LLVM's divisions are undefined for 0, and the signed ones can be for -1.
static LLVMValueRef divide(Emitter *e, LLVMOpcode opcode, LLVMValueRef x, LLVMValueRef y) {
    bool is_signed = opcode == LLVMSDiv || opcode == LLVMSRem;
    Detour special = detour_new(e, "divisor");
    LLVMValueRef shifted = ir_binary(e, LLVMAdd, y, ir_i64(e, is_signed));
    ir_require(e, ir_icmp(e, LLVMIntUGT, shifted, ir_i64(e, is_signed)), special.block);
    detour_begin(e, &special, ir_binary(e, opcode, x, y));
    if (opcode == LLVMSDiv || opcode == LLVMUDiv)
        return detour_end(e, &special, ir_binary(e, LLVMMul, x, y));
    return detour_end(e, &special, ir_binary(e, LLVMAnd, x, LLVMBuildNot(e->builder, y, "")));
}

static LLVMValueRef shift(Emitter *e, LLVMOpcode opcode, LLVMValueRef x, LLVMValueRef y) {
    return ir_binary(e, opcode, x, ir_binary(e, LLVMAnd, y, ir_i64(e, 63)));
}

static LLVMValueRef overflows(Emitter *e, const char *intrinsic, LLVMValueRef x, LLVMValueRef y) {
    LLVMTypeRef pair =
        LLVMStructTypeInContext(e->context, (LLVMTypeRef[]){e->i64, e->i1}, 2, false);
    return LLVMBuildExtractValue(e->builder, IR_CALL(e, CALL_PURE, pair, intrinsic, x, y), 1, "");
}

static LLVMValueRef combine(Emitter *e, OpCode op, LLVMValueRef x, LLVMValueRef y) {
    switch (op) {
    case OP_IADD: return ir_binary(e, LLVMAdd, x, y);
    case OP_ISUB: return ir_binary(e, LLVMSub, x, y);
    case OP_IMUL: return ir_binary(e, LLVMMul, x, y);
    case OP_IDIV: return divide(e, LLVMSDiv, x, y);
    case OP_IREM: return divide(e, LLVMSRem, x, y);
    case OP_UDIV: return divide(e, LLVMUDiv, x, y);
    case OP_UREM: return divide(e, LLVMURem, x, y);
    case OP_IAND: return ir_binary(e, LLVMAnd, x, y);
    case OP_IOR: return ir_binary(e, LLVMOr, x, y);
    case OP_IXOR: return ir_binary(e, LLVMXor, x, y);
    case OP_ISHL: return shift(e, LLVMShl, x, y);
    case OP_ISHR: return shift(e, LLVMAShr, x, y);
    case OP_USHR: return shift(e, LLVMLShr, x, y);
    case OP_IEQ: return ir_icmp(e, LLVMIntEQ, x, y);
    case OP_ILT: return ir_icmp(e, LLVMIntSLT, x, y);
    case OP_ILE: return ir_icmp(e, LLVMIntSLE, x, y);
    case OP_ULT: return ir_icmp(e, LLVMIntULT, x, y);
    case OP_ULE: return ir_icmp(e, LLVMIntULE, x, y);
    case OP_ADD_OVERFLOWS: return overflows(e, "llvm.sadd.with.overflow.i64", x, y);
    case OP_SUB_OVERFLOWS: return overflows(e, "llvm.ssub.with.overflow.i64", x, y);
    default: return overflows(e, "llvm.smul.with.overflow.i64", x, y);
    }
}

// LLVM knows a loop's counter for one only if its sum is made at its own width.
static LLVMValueRef low_bits(Emitter *e, LLVMValueRef x, LLVMTypeRef type) {
    LLVMOpcode opcode = LLVMIsABinaryOperator(x) ? LLVMGetInstructionOpcode(x) : LLVMTrunc;
    if (type == e->i64 || (opcode != LLVMAdd && opcode != LLVMSub && opcode != LLVMMul))
        return LLVMBuildTruncOrBitCast(e->builder, x, type, "");
    LLVMValueRef left = ir_cast(e, LLVMTrunc, LLVMGetOperand(x, 0), type);
    return ir_binary(e, opcode, left, ir_cast(e, LLVMTrunc, LLVMGetOperand(x, 1), type));
}

static LLVMValueRef convert_integer(Emitter *e, OpCode op, LLVMValueRef x, LLVMTypeRef type) {
    if (LLVMGetTypeKind(type) == LLVMIntegerTypeKind)
        return low_bits(e, x, type);
    bool is_signed = op == OP_SIGNED_TO_NUMBER || op == OP_SIGNED_TO_FLOAT;
    return ir_cast(e, is_signed ? LLVMSIToFP : LLVMUIToFP, x, type);
}

static LLVMValueRef convert_number(Emitter *e, OpCode op, Operand number, LLVMTypeRef type) {
    if (op == OP_NUMBER_TO_FLOAT)
        return ir_cast(e, LLVMFPTrunc, value_as(e, number.value, FORM_DOUBLE), type);
    bool fits = op == OP_NUMBER_TO_INT32 ? lies_within(number.fact, INT32_MIN, INT32_MAX)
                                         : op == OP_NUMBER_TO_INT64 || number.fact.low >= 0;
    if (is_whole(number.fact) && fits)
        return LLVMBuildTruncOrBitCast(e->builder, value_as(e, number.value, FORM_INTEGER), type,
                                       "");
    const char *intrinsic = op == OP_NUMBER_TO_INT32   ? "llvm.fptosi.sat.i32.f64"
                            : op == OP_NUMBER_TO_INT64 ? "llvm.fptosi.sat.i64.f64"
                                                       : "llvm.fptoui.sat.i64.f64";
    return IR_CALL(e, CALL_PURE, type, intrinsic, value_as(e, number.value, FORM_DOUBLE));
}

static LLVMValueRef compute(Emitter *e, OpCode op, const Operand *operands, LLVMTypeRef type) {
    if (operations[op].operands[0] == TP_TYPE_NUMBER)
        return convert_number(e, op, operands[0], type);
    if (op == OP_FLOAT_TO_NUMBER)
        return ir_cast(e, LLVMFPExt, value_as(e, operands[0].value, FORM_FLOAT), type);
    LLVMValueRef x = bits_of(e, operands[0]);
    return operations[op].operand_count == 2 ? combine(e, op, x, bits_of(e, operands[1]))
                                             : convert_integer(e, op, x, type);
}

Value lower_machine_operation(Emitter *e, OpCode op, const Operand *operands, Fact result) {
    Form form = form_of(result);
    return value_in(form, compute(e, op, operands, form_type(e, form)));
}

// A result past 2^53 is rounded to a double, but that of a shift loses nothing: it has no more
// significant bits than its operand. So it keeps its integer form, for the mask that tends to
// follow.
#include "codegen/llvm/bits.h"

#include "codegen/facts/ranges.h"
#include "codegen/llvm/integers.h"
#include "codegen/llvm/runtime_calls.h"

bool is_bit_operation(const Step *step) {
    return step->kind == STEP_OPERATION && works_on_bits(step->detail);
}

// Goes to `otherwise` with a number that does not fit 64 bits.
static LLVMValueRef require_bits(Emitter *e, Operand operand, LLVMBasicBlockRef otherwise) {
    LLVMValueRef bits = exact_integer(e, operand);
    if (bits)
        return bits;
    bits = truncate_checked(e, value_as(e, operand.value, FORM_DOUBLE));
    ir_require(e, ir_icmp(e, LLVMIntNE, bits, ir_i64(e, INT64_MIN)), otherwise);
    return bits;
}

// Truncates, stopping at the limits. NaN becomes 0.
static LLVMValueRef bits_of(Emitter *e, Operand operand) {
    LLVMValueRef exact = exact_integer(e, operand);
    if (exact)
        return exact;
    Detour detour = detour_new(e, "saturate");
    detour_begin(e, &detour, require_bits(e, operand, detour.block));
    LLVMValueRef number = value_as(e, operand.value, FORM_DOUBLE);
    return detour_end(e, &detour, IR_CALL(e, CALL_PURE, e->i64, "llvm.fptosi.sat.i64.f64", number));
}

// For any count: a negative one shifts the other way.
static LLVMValueRef shift_far(Emitter *e, OpCode op, LLVMValueRef bits, LLVMValueRef count) {
    LLVMValueRef distance = IR_CALL(e, CALL_PURE, e->i64, "llvm.abs.i64", count, ir_i1(e, false));
    LLVMValueRef most = IR_CALL(e, CALL_PURE, e->i64, "llvm.umin.i64", distance, ir_i64(e, 63));
    LLVMValueRef left = ir_select(e, ir_icmp(e, LLVMIntEQ, most, distance),
                                  ir_binary(e, LLVMShl, bits, most), ir_i64(e, 0));
    LLVMValueRef goes_left =
        ir_icmp(e, op == OP_SHL ? LLVMIntSGE : LLVMIntSLT, count, ir_i64(e, 0));
    return ir_select(e, goes_left, left, ir_binary(e, LLVMAShr, bits, most));
}

static LLVMValueRef shift(Emitter *e, OpCode op, Operand a, Operand b) {
    LLVMValueRef bits = bits_of(e, a);
    LLVMValueRef count = bits_of(e, b);
    bool is_natural = is_whole(a.fact) && a.fact.low >= 0;
    LLVMOpcode opcode = op == OP_SHL ? LLVMShl : is_natural ? LLVMLShr : LLVMAShr;
    if (is_whole(b.fact) && lies_within(b.fact, 0, 63))
        return ir_binary(e, opcode, bits, count);
    Detour detour = detour_new(e, "far.shift");
    ir_require(e, ir_icmp(e, LLVMIntULT, count, ir_i64(e, 64)), detour.block);
    detour_begin(e, &detour, ir_binary(e, opcode, bits, count));
    return detour_end(e, &detour, shift_far(e, op, bits, count));
}

static LLVMValueRef low_half(Emitter *e, LLVMValueRef bits) {
    return ir_cast(e, LLVMTrunc, bits, e->i32);
}

static LLVMValueRef rotate_left(Emitter *e, LLVMValueRef bits, LLVMValueRef count) {
    LLVMValueRef word = low_half(e, bits);
    return ir_cast(e, LLVMZExt,
                   IR_CALL(e, CALL_PURE, e->i32, "llvm.fshl.i32", word, word, low_half(e, count)),
                   e->i64);
}

// `mul32` and `rotl32`.
static LLVMValueRef on_words(Emitter *e, OpCode op, Operand a, Operand b) {
    Detour detour = detour_new(e, "huge");
    LLVMValueRef x = require_bits(e, a, detour.block);
    LLVMValueRef y = require_bits(e, b, detour.block);
    detour_begin(
        e, &detour,
        op == OP_ROTL32
            ? rotate_left(e, x, y)
            : ir_cast(e, LLVMZExt, ir_binary(e, LLVMMul, low_half(e, x), low_half(e, y)), e->i64));
    return detour_end(e, &detour,
                      value_as(e, call_operation(e, op, (Operand[]){a, b}), FORM_INTEGER));
}

static Operand operand_in(const Emitter *e, const Step *step, uint32_t index) {
    return (Operand){e->values[operand_of(e->walk.node, step, index)],
                     *operand_fact(&e->walk, step, index)};
}

static bool is_exactly(Operand operand, double number) {
    return is_whole(operand.fact) && lies_within(operand.fact, number, number);
}

// What a `band` with 2^32 - 1 is applied to, or the step itself if it is something else.
static const Step *unmasked(const Emitter *e, const Step *step) {
    bool masks = is_operation(step, OP_BAND) && is_exactly(operand_in(e, step, 1), UINT32_MAX);
    return masks ? source_of(e->walk.node, step, 0) : step;
}

// Whether the count of one shift is 32 less that of the other.
static bool completes_word(const Emitter *e, const Step *shift, const Step *other) {
    const Node *node = e->walk.node;
    Operand count = operand_in(e, other, 1);
    const Step *rest = source_of(node, shift, 1);
    if (!is_whole(count.fact) || !lies_within(count.fact, 0, 32))
        return false;
    if (is_operation(rest, OP_SUB) && operand_of(node, rest, 1) == operand_of(node, other, 1))
        return is_exactly(operand_in(e, rest, 0), 32);
    return count.fact.low == count.fact.high &&
           is_exactly(operand_in(e, shift, 1), 32 - count.fact.low);
}

static bool are_rotation(const Emitter *e, const Step *left, const Step *right) {
    if (!is_operation(left, OP_SHL) || !is_operation(right, OP_SHR) ||
        operand_of(e->walk.node, left, 0) != operand_of(e->walk.node, right, 0))
        return false;
    Fact word = operand_in(e, left, 0).fact;
    return is_whole(word) && lies_within(word, 0, UINT32_MAX) &&
           (completes_word(e, left, right) || completes_word(e, right, left));
}

// LLVM finds a rotation only at the width of its operands. This finds `x n shl x 32 n sub shr bor`,
// in either order, with a mask on the left shift or on an exact result. NULL for anything else.
static LLVMValueRef find_rotation(Emitter *e, const Step *step) {
    const Step *join = unmasked(e, step);
    if (!is_operation(join, OP_BOR) || !is_whole(e->walk.facts[join - e->walk.node->steps.items]))
        return NULL;
    for (uint32_t side = 0; side < 2; side++) {
        const Step *part = source_of(e->walk.node, join, side);
        const Step *left = unmasked(e, part);
        bool is_masked = join != step || left != part;
        if (is_masked && are_rotation(e, left, source_of(e->walk.node, join, 1 - side)))
            return rotate_left(e, bits_of(e, operand_in(e, left, 0)),
                               bits_of(e, operand_in(e, left, 1)));
    }
    return NULL;
}

static LLVMValueRef combine(Emitter *e, LLVMOpcode opcode, Operand a, Operand b) {
    LLVMValueRef left = bits_of(e, a);
    return ir_binary(e, opcode, left, bits_of(e, b));
}

static LLVMValueRef compute(Emitter *e, const Step *step, Operand a, Operand b) {
    LLVMValueRef rotation = find_rotation(e, step);
    if (rotation)
        return rotation;
    switch (step->detail) {
    case OP_BAND: return combine(e, LLVMAnd, a, b);
    case OP_BOR: return combine(e, LLVMOr, a, b);
    case OP_BXOR: return combine(e, LLVMXor, a, b);
    case OP_BNOT: return LLVMBuildNot(e->builder, bits_of(e, a), "");
    case OP_MUL32:
    case OP_ROTL32: return on_words(e, step->detail, a, b);
    default: return shift(e, step->detail, a, b);
    }
}

Value lower_bit_operation(Emitter *e, const Step *step, Operand a, Operand b, Fact result) {
    LLVMValueRef bits = compute(e, step, a, b);
    if (e->walk.guarded)
        guard_bounds(e, bits, e->walk.proven, result);
    if (is_whole(result))
        return value_in(FORM_INTEGER, bits);
    Value value = value_in(FORM_DOUBLE, ir_cast(e, LLVMSIToFP, bits, e->f64));
    // The one integer here that is no double is that which 2^63 and more saturate to.
    bool shifts = is_operation(step, OP_SHL) || is_operation(step, OP_SHR);
    if (shifts && (a.value.as[FORM_INTEGER] || a.fact.high < 0x1p63))
        value.as[FORM_INTEGER] = bits;
    return value;
}

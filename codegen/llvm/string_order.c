#include "codegen/llvm/string_order.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/string_access.h"
#include "codegen/llvm/symbols.h"

// LLVM expands memcmp of so few bytes, and longer literals are left to the runtime.
static const Constant *tiny_literal(const Emitter *e, const Step *step, uint32_t side) {
    const Constant *literal =
        constant_of(e->unit->flow, source_of(e->walk.node, step, side), CONSTANT_STRING);
    return literal && literal->length <= TP_TINY_STRING ? literal : NULL;
}

static LLVMValueRef equal(Emitter *e, LLVMValueRef a, LLVMValueRef b) {
    return ir_icmp(e, LLVMIntEQ, a, b);
}

static LLVMValueRef spells(Emitter *e, LLVMValueRef bytes, const Constant *literal) {
    LLVMValueRef order =
        IR_CALL(e, CALL_READS, e->i32, "memcmp", bytes,
                text_constant(e, literal->bytes, literal->length), ir_i64(e, literal->length));
    return equal(e, order, ir_i32(e, 0));
}

// Joins the way that has come this far with those that left for the detour, which give false.
static LLVMValueRef or_false(Emitter *e, Detour *differs, LLVMValueRef outcome) {
    detour_begin(e, differs, outcome);
    return detour_end(e, differs, ir_i1(e, false));
}

static LLVMValueRef equals_literal(Emitter *e, Operand operand, const Constant *literal) {
    Detour differs = detour_new(e, "differs");
    ir_continue_if(e, has_types(e, operand, TP_TYPE_STRING), differs.block);
    LLVMValueRef string = string_address(e, operand);
    ir_continue_if(e, equal(e, string_length(e, string), ir_i64(e, literal->length)),
                   differs.block);
    return or_false(e, &differs, spells(e, string_bytes(e, string), literal));
}

static LLVMValueRef call_equality(Emitter *e, Operand a, Operand b) {
    LLVMValueRef outcome = IR_CALL(e, CALL_READS, e->i32, "tp_string_equality",
                                   string_address(e, a), string_address(e, b));
    return ir_icmp(e, LLVMIntNE, outcome, ir_i32(e, 0));
}

static LLVMValueRef identical(Emitter *e, Operand a, Operand b) {
    bool in_registers = a.value.as[FORM_CHARACTER] && b.value.as[FORM_CHARACTER];
    Form form = in_registers ? FORM_CHARACTER : FORM_BOXED;
    return equal(e, value_as(e, a.value, form), value_as(e, b.value, form));
}

// Most strings that differ do so in their length or their first byte.
static LLVMValueRef equal_texts(Emitter *e, Operand a, Operand b) {
    LLVMValueRef left = string_address(e, a);
    LLVMValueRef right = string_address(e, b);
    Detour same = detour_new(e, "same");
    Detour differs = detour_new(e, "differs");
    ir_continue_if(e, ir_icmp(e, LLVMIntNE, left, right), same.block);
    LLVMValueRef length = string_length(e, left);
    ir_continue_if(e, equal(e, length, string_length(e, right)), differs.block);
    ir_continue_if(e, ir_icmp(e, LLVMIntNE, length, ir_i64(e, 0)), same.block);
    ir_continue_if(e,
                   equal(e, byte_at(e, string_bytes(e, left), ir_i64(e, 0)),
                         byte_at(e, string_bytes(e, right), ir_i64(e, 0))),
                   differs.block);
    detour_begin(e, &same, or_false(e, &differs, call_equality(e, a, b)));
    return detour_end(e, &same, ir_i1(e, true));
}

// Among characters, and among literals, each string equals only itself.
static bool may_be_twins(Operand a, Operand b) {
    return ((a.fact.flags | b.fact.flags) & MAY_BE_TEXT) &&
           !(has_only_literals(a.fact) && has_only_literals(b.fact));
}

static LLVMValueRef equal_if_strings(Emitter *e, Operand a, Operand b) {
    return may_be_twins(a, b) ? equal_texts(e, a, b) : identical(e, a, b);
}

LLVMValueRef equal_strings(Emitter *e, const Step *step, Operand a, Operand b) {
    bool needs_bytes = may_be_twins(a, b);
    if (needs_bytes && tiny_literal(e, step, 1))
        return equals_literal(e, a, tiny_literal(e, step, 1));
    if (needs_bytes && tiny_literal(e, step, 0))
        return equals_literal(e, b, tiny_literal(e, step, 0));
    bool is_simple =
        !(a.fact.types & b.fact.types & ~(TP_TYPE_STRING | TP_TYPE_NULL | TP_TYPE_BOOLEAN));
    if (!needs_bytes && is_simple)
        return identical(e, a, b);
    LLVMValueRef both = ir_and(e, has_types(e, a, TP_TYPE_STRING), has_types(e, b, TP_TYPE_STRING));
    if (both == ir_i1(e, true))
        return equal_if_strings(e, a, b);
    Detour others = detour_new(e, "not.strings");
    ir_continue_if(e, both, others.block);
    detour_begin(e, &others, equal_if_strings(e, a, b));
    if (!is_simple)
        return detour_end(e, &others,
                          value_as(e, call_operation(e, OP_EQ, (Operand[]){a, b}), FORM_BOOLEAN));
    return detour_end(e, &others, identical(e, a, b));
}

static LLVMValueRef order_of_numbers(Emitter *e, LLVMValueRef a, LLVMValueRef b) {
    LLVMValueRef above = ir_cast(e, LLVMZExt, ir_icmp(e, LLVMIntUGT, a, b), e->i64);
    return ir_select(e, ir_icmp(e, LLVMIntULT, a, b), ir_i64(e, -1), above);
}

// Where either character is ASCII or empty, their forms are in the same order as they are.
static LLVMValueRef order_of_characters(Emitter *e, Operand a, Operand b, const Detour *detour) {
    LLVMValueRef left = character_of(e, a);
    LLVMValueRef right = character_of(e, b);
    LLVMValueRef limit = ir_i64(e, FIRST_BYTE_CHARACTER + ASCII_CHARACTERS);
    ir_require(e,
               ir_or(e, ir_icmp(e, LLVMIntULT, left, limit), ir_icmp(e, LLVMIntULT, right, limit)),
               detour->block);
    return order_of_numbers(e, left, right);
}

// Decides by the first bytes, if they differ or are all that there is.
static LLVMValueRef order_of_texts(Emitter *e, Operand a, Operand b, const Detour *detour) {
    LLVMValueRef strings[] = {string_address(e, a), string_address(e, b)};
    LLVMValueRef lengths =
        ir_binary(e, LLVMMul, string_length(e, strings[0]), string_length(e, strings[1]));
    ir_require(e, ir_icmp(e, LLVMIntNE, lengths, ir_i64(e, 0)), detour->block);
    LLVMValueRef left = byte_at(e, string_bytes(e, strings[0]), ir_i64(e, 0));
    LLVMValueRef right = byte_at(e, string_bytes(e, strings[1]), ir_i64(e, 0));
    ir_continue_if(e, ir_or(e, ir_icmp(e, LLVMIntNE, left, right), equal(e, lengths, ir_i64(e, 1))),
                   detour->block);
    return order_of_numbers(e, left, right);
}

LLVMValueRef order_of_strings(Emitter *e, Operand a, Operand b) {
    Detour detour = detour_new(e, "undecided");
    bool are_characters = is_character(a.fact) && is_character(b.fact);
    detour_begin(e, &detour,
                 are_characters ? order_of_characters(e, a, b, &detour)
                                : order_of_texts(e, a, b, &detour));
    return detour_end(e, &detour,
                      IR_CALL(e, CALL_READS, e->i64, "tp_string_order", string_address(e, a),
                              string_address(e, b)));
}

LLVMValueRef lower_affix_test(Emitter *e, const Step *step, const Operand *operands) {
    const Constant *affix = tiny_literal(e, step, 1);
    if (!affix)
        return value_as(e, call_operation(e, step->detail, operands), FORM_BOOLEAN);
    Detour differs = detour_new(e, "too.short");
    LLVMValueRef string = string_address(e, operands[0]);
    LLVMValueRef rest = ir_binary(e, LLVMSub, string_length(e, string), ir_i64(e, affix->length));
    ir_continue_if(e, ir_icmp(e, LLVMIntSGE, rest, ir_i64(e, 0)), differs.block);
    LLVMValueRef offset = step->detail == OP_ENDSWITH ? rest : ir_i64(e, 0);
    return or_false(e, &differs,
                    spells(e, ir_element(e, e->i8, string_bytes(e, string), offset), affix));
}

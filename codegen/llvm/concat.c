#include "codegen/llvm/concat.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/string_access.h"

static LLVMValueRef call_append(Emitter *e, const Operand *operands) {
    sync_machine(e);
    LLVMValueRef joined =
        IR_CALL(e, CALL_PLAIN, e->i64, "tp_append", value_as(e, operands[0].value, FORM_BOXED),
                value_as(e, operands[1].value, FORM_BOXED));
    IR_WRITES_ONLY(e, joined, in_machine, in_string_headers, in_string_bytes);
    return joined;
}

static LLVMValueRef append_character(Emitter *e, const Operand *operands) {
    Detour detour = detour_new(e, "no.room");
    LLVMValueRef code = require_ascii(e, operands[1], &detour);
    LLVMValueRef string = string_address(e, operands[0]);
    LLVMValueRef info = string_info(e, string);
    LLVMValueRef length = string_length(e, string);
    LLVMValueRef granules = ir_binary(e, LLVMLShr, info, ir_i32(e, TP_STRING_HASH_SHIFT));
    LLVMValueRef room = ir_binary(e, LLVMMul, granules, ir_i32(e, TP_GRANULE));
    ir_require(e, has_flag(e, info, TP_STRING_GROWING), detour.block);
    require_below(e, length, ir_cast(e, LLVMZExt, room, e->i64), &detour);
    ir_store(e, ir_cast(e, LLVMTrunc, code, e->i8),
             ir_element(e, e->i8, string_bytes(e, string), length), in_string_bytes);
    ir_store(e, ir_cast(e, LLVMTrunc, ir_binary(e, LLVMAdd, length, ir_i64(e, 1)), e->i32),
             ir_offset(e, string, offsetof(TpString, length)), in_string_headers);
    detour_begin(e, &detour, value_as(e, operands[0].value, FORM_BOXED));
    return detour_end(e, &detour, call_append(e, operands));
}

// A piece that is not known to be longer is often one character.
static LLVMValueRef lower_append(Emitter *e, const Step *step, const Operand *operands) {
    const Step *piece = source_of(e->walk.node, step, 1);
    bool is_longer = (operands[1].fact.flags & MAY_BE_TEXT) &&
                     (piece->kind == STEP_CONSTANT || is_operation(piece, OP_CONCAT));
    return is_longer ? call_append(e, operands) : append_character(e, operands);
}

// Whether the left operand of a `concat` was made just for it, as tp_concat_onto requires.
static bool has_temporary_start(const Emitter *e, const Step *step) {
    const Step *start = source_of(e->walk.node, step, 0);
    bool is_new =
        is_operation(start, OP_STRING)
            ? !(operand_fact(&e->walk, start, 0)->types & TP_TYPE_STRING)
            : is_operation(start, OP_SLICE) || (is_operation(start, OP_CONCAT) && !start->appends);
    return is_new &&
           count_uses(e->unit->flow, e->walk.node, operand_of(e->walk.node, step, 0)) == 1;
}

LLVMValueRef lower_concat(Emitter *e, const Step *step, const Operand *operands) {
    if (step->appends)
        return lower_append(e, step, operands);
    sync_machine(e);
    const char *function = has_temporary_start(e, step) ? "tp_concat_onto" : "tp_concat";
    LLVMValueRef joined =
        IR_CALL(e, CALL_PLAIN, e->i64, function, value_as(e, operands[0].value, FORM_BOXED),
                value_as(e, operands[1].value, FORM_BOXED));
    IR_WRITES_ONLY(e, joined, in_machine);
    return joined;
}

void finish_growing(Emitter *e, Operand value) {
    if (!(value.fact.flags & MAY_BE_TEXT))
        return;
    Detour done = detour_new(e, "not.growing");
    ir_continue_if(e, has_types(e, value, TP_TYPE_STRING), done.block);
    LLVMValueRef string = string_address(e, value);
    ir_continue_if(e, has_flag(e, string_info(e, string), TP_STRING_GROWING), done.block);
    // Until then it has no room for a hash, so no search for it may come sooner.
    IR_WRITES_ONLY(e, IR_CALL(e, CALL_PLAIN, e->none, "tp_finish_growing", string),
                   in_string_headers, in_maps);
    detour_begin(e, &done, NULL);
    detour_end(e, &done, NULL);
}

#include "codegen/llvm/pairs.h"

#include "runtime/heap/record_object.h"

enum {
    SPAN = 1 << TP_PAIR_ITEM_BITS
};

bool holds_pairs(const Analysis *analysis, uint32_t group) {
    const Group *proven = group_of(&analysis->general.heap, group);
    if (proven->types != TP_TYPE_LIST || proven->has_identity || fixed_length(proven) != 2)
        return false;
    const Inference *likely =
        analysis->speculative.flow ? &analysis->speculative : &analysis->general;
    FOR_EACH (field, group_of(&likely->heap, group)->fields)
        if (!is_integer(field->fact))
            return false;
    return true;
}

LLVMValueRef make_pair(Emitter *e, const Operand *items, LLVMBasicBlockRef otherwise) {
    LLVMValueRef word = ir_i64(e, 1);
    for (uint32_t i = 0; i < 2; i++) {
        LLVMValueRef item = value_as(e, items[i].value, FORM_INTEGER);
        LLVMValueRef offset = ir_binary(e, LLVMAdd, item, ir_i64(e, SPAN / 2));
        ir_continue_if(e, ir_icmp(e, LLVMIntULT, offset, ir_i64(e, SPAN)), otherwise);
        LLVMValueRef bits = ir_binary(e, LLVMAnd, item, ir_i64(e, SPAN - 1));
        bits = ir_binary(e, LLVMShl, bits, ir_i64(e, 1 + i * TP_PAIR_ITEM_BITS));
        word = ir_binary(e, LLVMOr, word, bits);
    }
    return ir_cast(e, LLVMIntToPtr, word, e->ptr);
}

LLVMValueRef pair_item(Emitter *e, LLVMValueRef tuple, uint32_t index,
                       LLVMBasicBlockRef otherwise) {
    LLVMValueRef word = ir_cast(e, LLVMPtrToInt, tuple, e->i64);
    ir_continue_if(e, ir_cast(e, LLVMTrunc, word, e->i1), otherwise);
    LLVMValueRef at_top =
        ir_binary(e, LLVMShl, word, ir_i64(e, 63 - (index + 1) * TP_PAIR_ITEM_BITS));
    return ir_binary(e, LLVMAShr, at_top, ir_i64(e, 64 - TP_PAIR_ITEM_BITS));
}

#include "codegen/llvm/characters.h"

#include "runtime/values/str.h"

LLVMValueRef byte_string_constant(Emitter *e, uint32_t index) {
    LLVMValueRef table = ir_external(e, "tp_characters", sizeof tp_characters);
    return LLVMConstAdd(LLVMConstPtrToInt(table, e->i64),
                        ir_word(e, TP_TAGGED(TP_TAG_STRING, index * sizeof(TpTinyString))));
}

LLVMValueRef box_character(Emitter *e, LLVMValueRef character) {
    LLVMValueRef offset =
        LLVMBuildNUWMul(e->builder, character, ir_i64(e, sizeof(TpTinyString)), "");
    return ir_binary(e, LLVMAdd, offset, byte_string_constant(e, 0));
}

LLVMValueRef unbox_character(Emitter *e, LLVMValueRef boxed) {
    LLVMValueRef offset = ir_binary(e, LLVMSub, boxed, byte_string_constant(e, 0));
    return ir_binary(e, LLVMUDiv, offset, ir_i64(e, sizeof(TpTinyString)));
}

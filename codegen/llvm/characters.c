#include "codegen/llvm/characters.h"

#include "runtime/values/str.h"

LLVMValueRef byte_string_constant(Emitter *e, uint32_t index) {
    LLVMValueRef table = ir_external(e, "tp_byte_strings", sizeof tp_byte_strings);
    return LLVMConstAdd(LLVMConstPtrToInt(table, e->i64),
                        ir_word(e, TP_TAGGED(TP_TAG_STRING, index * sizeof(TpByteString))));
}

LLVMValueRef box_character(Emitter *e, LLVMValueRef character) {
    LLVMValueRef offset = ir_binary(e, LLVMMul, character, ir_i64(e, sizeof(TpByteString)));
    return ir_select(e, ir_icmp(e, LLVMIntULT, character, ir_i64(e, TP_BYTE_STRINGS)),
                     ir_binary(e, LLVMAdd, offset, byte_string_constant(e, 0)), character);
}

LLVMValueRef unbox_character(Emitter *e, LLVMValueRef boxed) {
    LLVMValueRef offset = ir_binary(e, LLVMSub, boxed, byte_string_constant(e, 0));
    return ir_select(e, ir_icmp(e, LLVMIntULT, offset, ir_i64(e, sizeof tp_byte_strings)),
                     ir_binary(e, LLVMUDiv, offset, ir_i64(e, sizeof(TpByteString))), boxed);
}

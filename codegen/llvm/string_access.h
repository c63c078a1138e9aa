// The parts of a string in memory, and of a character in a register.
#pragma once

#include "codegen/facts/strings.h"
#include "codegen/llvm/characters.h"
#include "codegen/llvm/values.h"
#include "runtime/values/str.h"

static inline LLVMValueRef string_address(Emitter *e, Operand string) {
    return unbox_address(e, value_as(e, string.value, FORM_BOXED));
}

static inline LLVMValueRef string_field(Emitter *e, LLVMValueRef string, size_t offset) {
    return ir_load(e, e->i32, ir_offset(e, string, offset), in_string_headers);
}

static inline LLVMValueRef string_info(Emitter *e, LLVMValueRef string) {
    return string_field(e, string, offsetof(TpString, info));
}

// In bytes, as an i64.
static inline LLVMValueRef string_length(Emitter *e, LLVMValueRef string) {
    LLVMValueRef length = string_field(e, string, offsetof(TpString, length));
    ir_set_range(e, length, 0, TP_STRING_LIMIT);
    return ir_cast(e, LLVMZExt, length, e->i64);
}

static inline LLVMValueRef string_bytes(Emitter *e, LLVMValueRef string) {
    return ir_load(e, e->ptr, string, in_string_headers);
}

// As an i64.
static inline LLVMValueRef byte_at(Emitter *e, LLVMValueRef bytes, LLVMValueRef index) {
    LLVMValueRef byte = ir_load(e, e->i8, ir_element(e, e->i8, bytes, index), in_string_bytes);
    return ir_cast(e, LLVMZExt, byte, e->i64);
}

static inline LLVMValueRef character_of(Emitter *e, Operand character) {
    return value_as(e, character.value, FORM_CHARACTER);
}

static inline LLVMValueRef has_flag(Emitter *e, LLVMValueRef info, uint32_t flag) {
    return ir_icmp(e, LLVMIntNE, ir_binary(e, LLVMAnd, info, ir_i32(e, flag)), ir_i32(e, 0));
}

static inline void require_below(Emitter *e, LLVMValueRef a, LLVMValueRef b, const Detour *detour) {
    ir_require(e, ir_icmp(e, LLVMIntULT, a, b), detour->block);
}

static inline LLVMValueRef code_of(Emitter *e, Operand character) {
    return ir_binary(e, LLVMSub, character_of(e, character), ir_i64(e, FIRST_BYTE_CHARACTER));
}

// The code of a string that is one ASCII character. Any other takes the detour.
static inline LLVMValueRef require_ascii(Emitter *e, Operand operand, const Detour *detour) {
    LLVMValueRef code;
    if (is_character(operand.fact)) {
        code = code_of(e, operand);
    } else {
        LLVMValueRef string = string_address(e, operand);
        ir_continue_if(e, ir_icmp(e, LLVMIntEQ, string_length(e, string), ir_i64(e, 1)),
                       detour->block);
        code = byte_at(e, string_bytes(e, string), ir_i64(e, 0));
    }
    require_below(e, code, ir_i64(e, ASCII_CHARACTERS), detour);
    return code;
}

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

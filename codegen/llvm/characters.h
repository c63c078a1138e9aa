// FORM_CHARACTER: a string's index in tp_characters. See codegen/facts/strings.h.
#pragma once

#include "codegen/llvm/emitter.h"

enum {
    EMPTY_CHARACTER = 0,
    FIRST_BYTE_CHARACTER = 1,
    ASCII_CHARACTERS = 128,
};

// For a literal of at most one byte.
static inline uint32_t character_index(const Constant *string) {
    return string->length ? FIRST_BYTE_CHARACTER + (uint8_t)string->bytes[0] : EMPTY_CHARACTER;
}

LLVMValueRef box_character(Emitter *e, LLVMValueRef character);
LLVMValueRef unbox_character(Emitter *e, LLVMValueRef boxed);

// A boxed string from the table, as a constant.
LLVMValueRef byte_string_constant(Emitter *e, uint32_t index);

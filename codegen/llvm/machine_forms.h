// Machine numbers in registers, and their way into and out of a TpValue.
#pragma once

#include "codegen/llvm/emitter.h"

// For one type of machine number.
static inline Form machine_form(TpTypes type) {
    return (Form)(FORM_INT8 + __builtin_ctz(type) - __builtin_ctz(TP_TYPE_INT8));
}

static inline TpTypes type_in_form(Form form) {
    return (TpTypes)TP_TYPE_INT8 << (form - FORM_INT8);
}

LLVMTypeRef machine_type(const Emitter *e, Form form);

LLVMValueRef box_machine_number(Emitter *e, LLVMValueRef number, Form form);
LLVMValueRef unbox_machine_number(Emitter *e, LLVMValueRef boxed, Form form);

// The 64 bits of a boxed integer that is of one of the types.
LLVMValueRef unbox_integer(Emitter *e, LLVMValueRef boxed, TpTypes types);

// Whether a boxed value is of one of the types, all of which are objects or 64-bit integers.
LLVMValueRef has_large_types(Emitter *e, LLVMValueRef boxed, TpTypes types);

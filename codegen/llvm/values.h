// The forms of values, and conversions between them.
#pragma once

#include "codegen/llvm/emitter.h"

// A value with what was known of it before the current step checked it.
typedef struct {
    Value value;
    Fact fact;
} Operand;

// The cheapest form that can hold any value of this fact.
Form form_of(Fact fact);
LLVMTypeRef form_type(const Emitter *e, Form form);

static inline Value value_in(Form form, LLVMValueRef held) {
    Value value = {0};
    value.as[form] = held;
    return value;
}

// Whether working on two numbers as doubles takes fewer conversions than as integers. A boxed
// number is as good as a double.
static inline bool prefers_doubles(Operand a, Operand b) {
    bool a_is_integer_only = a.value.as[FORM_INTEGER] && !a.value.as[FORM_DOUBLE];
    bool b_is_integer_only = b.value.as[FORM_INTEGER] && !b.value.as[FORM_DOUBLE];
    return !a_is_integer_only && !b_is_integer_only &&
           !(a.value.as[FORM_INTEGER] && b.value.as[FORM_INTEGER]);
}

// The result is meaningful only if the value has a type, and for an integer a range, that fits.
LLVMValueRef value_as(Emitter *e, Value value, Form form);

// In a better form, if the fact has come to allow one.
Value narrowed(Operand operand);

// For memory that holds a TpValue. A number goes through a floating-point register.
Value load_value(Emitter *e, LLVMValueRef address, Fact fact, Memory memory);
// In a form that can be stored without allocating.
Value ready_to_store(Emitter *e, Value value);
void store_value(Emitter *e, Value value, LLVMValueRef address, Memory memory);

Value immediate_value(Emitter *e, TpValue immediate);

// An i1, which is constant if the fact decides it.
LLVMValueRef has_types(Emitter *e, Operand operand, TpTypes types);

// The address in a boxed string or list.
LLVMValueRef unbox_address(Emitter *e, LLVMValueRef boxed);

// Truncates toward zero, giving INT64_MIN for NaN and for all that does not fit.
LLVMValueRef truncate_checked(Emitter *e, LLVMValueRef number);

// A number as an integer, if it is one; otherwise control goes to `otherwise`.
LLVMValueRef require_integer(Emitter *e, Operand operand, LLVMBasicBlockRef otherwise);

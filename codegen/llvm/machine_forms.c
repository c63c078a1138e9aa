#include "codegen/llvm/machine_forms.h"

#include "codegen/llvm/machine_state.h"
#include "runtime/values/machine_numbers.h"

static const Memory in_object = {MEMORY_OBJECT, 0};

LLVMTypeRef machine_type(const Emitter *e, Form form) {
    return form == FORM_FLOAT ? e->f32
                              : LLVMIntTypeInContext(e->context, 8 << (form - FORM_INT8) / 2);
}

static LLVMValueRef has_tag(Emitter *e, LLVMValueRef boxed, TpTag tag) {
    return ir_icmp(e, LLVMIntEQ, ir_binary(e, LLVMLShr, boxed, ir_i64(e, TP_TAG_SHIFT)),
                   ir_i64(e, tag));
}

static LLVMValueRef object_of(Emitter *e, LLVMValueRef boxed) {
    return ir_cast(e, LLVMIntToPtr, ir_binary(e, LLVMAnd, boxed, ir_word(e, TP_PAYLOAD_MASK)),
                   e->ptr);
}

static LLVMValueRef extend_wide(Emitter *e, LLVMValueRef bits) {
    LLVMValueRef spare = ir_i64(e, 64 - TP_WIDE_BITS);
    return ir_binary(e, LLVMAShr, ir_binary(e, LLVMShl, bits, spare), spare);
}

static TpValue wide_prefix(TpTypes type) {
    return TP_TAGGED(TP_TAG_WIDE, type == TP_TYPE_UINT64 ? TP_WIDE_UNSIGNED : 0);
}

// Values are boxed on their way to the slots above the top of the stack, so those count as roots.
static LLVMValueRef call_to_box(Emitter *e, LLVMValueRef bits, TpTypes type) {
    sync_kept(e);
    LLVMValueRef roots_end = ir_offset(e, stack_top(e), MAX_SLOTS * sizeof(TpValue));
    return IR_CALL(e, CALL_COLD, e->i64, "tp_box_integer", ir_i32(e, type), bits, roots_end);
}

static LLVMValueRef box_wide(Emitter *e, LLVMValueRef bits, TpTypes type) {
    if (e->is_leaving)
        return call_to_box(e, bits, type);
    Detour large = detour_new(e, "box.large");
    ir_require(e, ir_icmp(e, LLVMIntEQ, extend_wide(e, bits), bits), large.block);
    LLVMValueRef payload = ir_binary(e, LLVMAnd, bits, ir_word(e, TP_WIDE_UNSIGNED - 1));
    detour_begin(e, &large, ir_binary(e, LLVMOr, payload, ir_word(e, wide_prefix(type))));
    return detour_end(e, &large, call_to_box(e, bits, type));
}

LLVMValueRef box_machine_number(Emitter *e, LLVMValueRef number, Form form) {
    TpTypes type = type_in_form(form);
    if (type & TP_TYPE_WIDE)
        return box_wide(e, number, type);
    LLVMValueRef payload = form == FORM_FLOAT ? ir_cast(e, LLVMBitCast, number, e->i32)
                                              : LLVMBuildIntCast2(e->builder, number, e->i32,
                                                                  (type & TP_TYPE_SIGNED) != 0, "");
    return ir_binary(e, LLVMOr, ir_cast(e, LLVMZExt, payload, e->i64),
                     ir_word(e, TP_SMALL(type, 0)));
}

static LLVMValueRef unbox_narrow(Emitter *e, LLVMValueRef boxed, TpTypes types) {
    LLVMValueRef payload = ir_cast(e, LLVMTrunc, boxed, e->i32);
    LLVMValueRef extended = ir_cast(e, LLVMSExt, payload, e->i64);
    if (!(types & TP_TYPE_UINT32))
        return extended;
    LLVMValueRef is_unsigned = ir_icmp(e, LLVMIntEQ, ir_binary(e, LLVMLShr, boxed, ir_i64(e, 32)),
                                       ir_word(e, TP_SMALL(TP_TYPE_UINT32, 0) >> 32));
    return ir_select(e, is_unsigned, ir_cast(e, LLVMZExt, payload, e->i64), extended);
}

LLVMValueRef unbox_integer(Emitter *e, LLVMValueRef boxed, TpTypes types) {
    if (!(types & TP_TYPE_WIDE))
        return unbox_narrow(e, boxed, types);
    Detour large = detour_new(e, "unbox.large");
    ir_require(e, ir_not(e, has_tag(e, boxed, TP_TAG_OBJECT)), large.block);
    LLVMValueRef bits = extend_wide(e, boxed);
    if (types & ~TP_TYPE_WIDE)
        bits = ir_select(e, has_tag(e, boxed, TP_TAG_WIDE), bits, unbox_narrow(e, boxed, types));
    detour_begin(e, &large, bits);
    return detour_end(
        e, &large,
        ir_load(e, e->i64, ir_offset(e, object_of(e, boxed), sizeof(TpObject)), in_object));
}

LLVMValueRef unbox_machine_number(Emitter *e, LLVMValueRef boxed, Form form) {
    if (form == FORM_FLOAT)
        return ir_cast(e, LLVMBitCast, ir_cast(e, LLVMTrunc, boxed, e->i32), e->f32);
    if (type_in_form(form) & TP_TYPE_WIDE)
        return unbox_integer(e, boxed, type_in_form(form));
    return ir_cast(e, LLVMTrunc, boxed, machine_type(e, form));
}

static LLVMValueRef is_wide_immediate(Emitter *e, LLVMValueRef boxed, TpTypes types) {
    if (types == TP_TYPE_WIDE)
        return has_tag(e, boxed, TP_TAG_WIDE);
    if (!types)
        return ir_i1(e, false);
    return ir_icmp(e, LLVMIntEQ, ir_binary(e, LLVMLShr, boxed, ir_i64(e, TP_WIDE_BITS)),
                   ir_word(e, wide_prefix(types) >> TP_WIDE_BITS));
}

LLVMValueRef has_large_types(Emitter *e, LLVMValueRef boxed, TpTypes types) {
    Detour object = detour_new(e, "object");
    ir_require(e, ir_not(e, has_tag(e, boxed, TP_TAG_OBJECT)), object.block);
    detour_begin(e, &object, is_wide_immediate(e, boxed, types & TP_TYPE_WIDE));
    LLVMValueRef type = ir_load(e, e->i32, object_of(e, boxed), in_object);
    return detour_end(
        e, &object,
        LLVMBuildIsNotNull(e->builder, ir_binary(e, LLVMAnd, type, ir_i32(e, types)), ""));
}

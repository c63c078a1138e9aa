#include "codegen/llvm/constants.h"

#include "codegen/llvm/lists.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/strings.h"
#include "codegen/llvm/symbols.h"

// A larger list literal is copied from a table by the runtime. Nested items count too.
enum {
    MAX_INLINE_ITEMS = 12
};

static LLVMValueRef static_list(Emitter *e, LLVMValueRef items, uint32_t length) {
    LLVMValueRef fields[] = {items, ir_i32(e, length), ir_i32(e, 0)};
    LLVMValueRef header = LLVMConstStructInContext(e->context, fields, COUNT_OF(fields), false);
    LLVMValueRef address = LLVMConstPtrToInt(private_global(e, "list", header, false), e->i64);
    return LLVMConstAdd(address, ir_word(e, TP_TAGGED(TP_TAG_LIST, 0)));
}

static const Constant *item_of(const Emitter *e, const Constant *list, uint32_t index) {
    return &e->unit->program->constants.items[list->first_item + index];
}

static LLVMValueRef static_items(Emitter *e, const Constant *list) {
    LLVMValueRef *items = NEW_ARRAY(LLVMValueRef, list->length);
    for (uint32_t i = 0; i < list->length; i++)
        items[i] = static_value(e, item_of(e, list, i));
    LLVMValueRef array = LLVMConstArray2(e->i64, items, list->length);
    free((void *)items);
    return private_global(e, "items", array, true);
}

LLVMValueRef static_value(Emitter *e, const Constant *constant) {
    if (constant->kind == CONSTANT_IMMEDIATE)
        return ir_word(e, constant->value);
    uint32_t index = (uint32_t)(constant - e->unit->program->constants.items);
    if (constant->kind == CONSTANT_STRING)
        index = e->unit->analysis->symbols.key_of[index];
    LLVMValueRef value = cache_get(e, CACHE_CONSTANT, index);
    if (value)
        return value;
    if (constant->kind == CONSTANT_STRING)
        value = string_constant(e, index);
    else
        value = static_list(e, static_items(e, constant), constant->length);
    return cache_put(e, CACHE_CONSTANT, index, value);
}

static uint64_t total_items(const Emitter *e, const Constant *constant) {
    uint64_t total = 0;
    for (uint32_t i = 0; constant->kind == CONSTANT_LIST && i < constant->length; i++)
        total += 1 + total_items(e, item_of(e, constant, i));
    return total;
}

static Value copy_literal(Emitter *e, const Constant *list, uint32_t group) {
    char spaces[MAX_LIST_NESTING + 1];
    uint32_t levels = list_nesting(e->unit->program, list);
    for (uint32_t i = 0; i < levels; i++)
        spaces[i] = (char)list_space(e, group + i);
    sync_machine(e);
    return value_in(FORM_BOXED, IR_CALL(e, CALL_PLAIN, e->i64, "tp_copy_literal",
                                        unbox_address(e, static_value(e, list)),
                                        text_constant(e, spaces, levels)));
}

Value lower_constant(Emitter *e, const Constant *constant, uint32_t group) {
    if (constant->kind == CONSTANT_IMMEDIATE)
        return immediate_value(e, constant->value);
    if (constant->kind == CONSTANT_STRING)
        return string_literal(e, constant, static_value(e, constant));
    if (total_items(e, constant) > MAX_INLINE_ITEMS || doubtful_group(e, group))
        return copy_literal(e, constant, group);
    Value items[MAX_INLINE_ITEMS];
    for (uint32_t i = 0; i < constant->length; i++)
        items[i] = lower_constant(e, item_of(e, constant, i), group + 1);
    return allocate_list(e, group, items, constant->length);
}

#include "codegen/llvm/machine_state.h"

LLVMValueRef stack_top(Emitter *e) {
    return LLVMBuildLoad2(e->builder, e->ptr, e->stack, "");
}

LLVMValueRef call_top(Emitter *e) {
    return LLVMBuildLoad2(e->builder, e->ptr, e->calls, "");
}

LLVMValueRef kept_top(Emitter *e) {
    return LLVMBuildLoad2(e->builder, e->ptr, e->kept, "");
}

LLVMValueRef move_stack(Emitter *e, int slots) {
    LLVMValueRef top = ir_element(e, e->i64, stack_top(e), ir_i64(e, slots));
    LLVMBuildStore(e->builder, top, e->stack);
    return top;
}

LLVMValueRef move_calls(Emitter *e, int slots) {
    LLVMValueRef top = ir_element(e, e->i32, call_top(e), ir_i64(e, slots));
    LLVMBuildStore(e->builder, top, e->calls);
    return top;
}

static LLVMValueRef machine_field(Emitter *e, size_t offset) {
    return ir_offset(e, ir_external(e, "tp_machine", sizeof(TpMachine)), offset);
}

LLVMValueRef load_machine_field(Emitter *e, size_t offset) {
    return ir_load(e, e->ptr, machine_field(e, offset), in_machine);
}

static void store_machine_field(Emitter *e, size_t offset, LLVMValueRef value) {
    ir_store(e, value, machine_field(e, offset), in_machine);
}

LLVMValueRef move_kept(Emitter *e, int slots) {
    LLVMValueRef top = ir_element(e, e->i64, kept_top(e), ir_i64(e, slots));
    LLVMBuildStore(e->builder, top, e->kept);
    return top;
}

uint32_t global_slot_count(const Flow *flow) {
    return global_count(flow) + 1 + (flow->program->late_language ? MAX_LATE_GLOBALS : 0);
}

// The temporaries come first, since late code adds to the program's own globals.
static LLVMValueRef global_slot(Emitter *e, LLVMValueRef index) {
    size_t size = global_slot_count(e->unit->flow) * sizeof(TpValue);
    return ir_element(e, e->i64, ir_external(e, PROGRAM_GLOBALS, size), index);
}

LLVMValueRef referenced_global(Emitter *e, LLVMValueRef index) {
    return global_slot(e,
                       ir_binary(e, LLVMAdd, index, ir_i64(e, e->unit->flow->temporaries.count)));
}

uint32_t global_slot_index(const Flow *flow, uint32_t global) {
    uint32_t own = flow->program->globals.count;
    return global < own ? global + flow->temporaries.count : global - own;
}

LLVMValueRef global_address(Emitter *e, uint32_t global) {
    return global_slot(e, ir_i64(e, global_slot_index(e->unit->flow, global)));
}

LLVMValueRef call_depth(Emitter *e) {
    LLVMValueRef real = LLVMBuildPtrDiff2(e->builder, e->i32, call_top(e), e->call_base, "");
    uint32_t inlined = e->unit->flow->contexts.items[e->origin.context].depth;
    return ir_binary(e, LLVMAdd, ir_cast(e, LLVMTrunc, real, e->i32), ir_i32(e, inlined));
}

LLVMValueRef current_site(Emitter *e) {
    return ir_i32(e, unit_site(e->unit, e->origin));
}

void sync_kept(Emitter *e) {
    if (e->unit->most_kept)
        store_machine_field(e, offsetof(TpMachine, kept_top), kept_top(e));
}

void sync_machine(Emitter *e) {
    store_machine_field(e, offsetof(TpMachine, stack_top), stack_top(e));
    store_machine_field(e, offsetof(TpMachine, call_top), call_top(e));
    sync_kept(e);
    store_machine_field(e, offsetof(TpMachine, site), current_site(e));
}

#include "codegen/llvm/runtime_calls.h"

void limit_writes_to(Emitter *e, LLVMValueRef call, Fact container) {
    uint32_t group = group_root(&e->version->inference->heap, container.group);
    Memory written[] = {in_machine, {MEMORY_LIST_HEADER, group}, {MEMORY_ITEMS, group}, in_maps};
    ir_limit_writes(e, call, written, COUNT_OF(written) - !(container.types & TP_TYPE_MAP));
}

// A pure operation depends on its operands alone, but some of those lie in memory.
static CallKind kind_of_call(const Operation *operation) {
    if (operation->purity != PURITY_PURE)
        return CALL_PLAIN;
    for (uint32_t i = 0; i < operation->operand_count; i++)
        if (operation->operands[i] & ~(TP_TYPE_NUMBER | TP_TYPE_BOOLEAN))
            return CALL_READS;
    return CALL_PURE;
}

// A language's own operations may keep values where the compiler cannot see them, and change those.
static void describe_writes(Emitter *e, LLVMValueRef call, OpCode op, const Operand *operands) {
    if (op >= OPERATION_COUNT)
        return;
    if (operations[op].purity == PURITY_QUIET || operations[op].purity == PURITY_OUTSIDE)
        IR_WRITES_ONLY(e, call, in_machine);
    else if (op == OP_SET || op == OP_DEL || op == OP_INSERT || op == OP_SORT)
        limit_writes_to(e, call, operands[0].fact);
}

Value call_operation(Emitter *e, OpCode op, const Operand *operands) {
    const Operation *operation = operation_in(e->unit->program, op);
    LLVMValueRef arguments[MAX_OPERANDS];
    for (uint32_t i = 0; i < operation->operand_count; i++)
        arguments[i] = value_as(e, operands[i].value, FORM_BOXED);
    if (operation->purity != PURITY_PURE)
        sync_machine(e);
    LLVMValueRef result =
        ir_call_array(e, kind_of_call(operation), operation->result_count ? e->i64 : e->none,
                      operation->symbol, arguments, operation->operand_count);
    describe_writes(e, result, op, operands);
    if (operation->purity == PURITY_STACK)
        LLVMBuildStore(e->builder, load_machine_field(e, offsetof(TpMachine, stack_top)), e->stack);
    return value_in(FORM_BOXED, operation->result_count ? result : NULL);
}

LLVMBasicBlockRef begin_failure(Emitter *e, LLVMValueRef condition) {
    if (condition == ir_i1(e, true))
        return NULL;
    LLVMBasicBlockRef failure = ir_block(e, "error");
    ir_require(e, condition, failure);
    LLVMBasicBlockRef success = ir_here(e);
    ir_move_to(e, failure);
    return success;
}

void fail_unless(Emitter *e, LLVMValueRef condition, const char *function) {
    LLVMBasicBlockRef success = begin_failure(e, condition);
    if (!success)
        return;
    sync_machine(e);
    ir_call_array(e, CALL_FATAL, e->none, function, NULL, 0);
    ir_move_to(e, success);
}

void check_types(Emitter *e, Operand operand, TpTypes expected) {
    LLVMBasicBlockRef success = begin_failure(e, has_types(e, operand, expected));
    if (!success)
        return;
    IR_CALL(e, CALL_FATAL, e->none, "tp_fail_operand_at", current_site(e), call_top(e),
            value_as(e, operand.value, FORM_BOXED), ir_i32(e, expected));
    ir_move_to(e, success);
}

LLVMValueRef allocate_cell(Emitter *e, TpSpace space, uint32_t size) {
    uint32_t size_class = size / TP_GRANULE - 1;
    LLVMValueRef run = ir_offset(e, ir_external(e, "tp_runs", sizeof tp_runs),
                                 ((size_t)space * TP_SIZE_CLASSES + size_class) * sizeof(TpRun));
    LLVMValueRef cell = ir_load(e, e->ptr, run, in_machine);
    LLVMValueRef end = ir_load(e, e->ptr, ir_offset(e, run, offsetof(TpRun, end)), in_machine);
    Detour refill = detour_new(e, "refill");
    ir_require(e, ir_icmp(e, LLVMIntNE, cell, end), refill.block);
    ir_store(e, ir_offset(e, cell, size), run, in_machine);
    detour_begin(e, &refill, cell);
    sync_machine(e);
    cell =
        IR_CALL(e, CALL_COLD, e->ptr, "tp_allocate_slow", ir_i32(e, space), ir_i32(e, size_class));
    IR_WRITES_ONLY(e, cell, in_machine);
    return detour_end(e, &refill, cell);
}

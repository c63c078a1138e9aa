#include "codegen/llvm/maps.h"

#include "codegen/llvm/runtime_calls.h"

#include "runtime/values/map.h"

bool works_on_maps(const Step *step, const Operand *operands) {
    OpCode op = step->detail;
    return (op == OP_GET || op == OP_SET || op == OP_HAS || op == OP_LEN) &&
           (operands[0].fact.types & operations[op].operands[0]) == TP_TYPE_MAP;
}

static LLVMValueRef boxed(Emitter *e, Operand operand) {
    return value_as(e, operand.value, FORM_BOXED);
}

// A lookup neither allocates nor fails, and what it remembers is for the runtime alone.
static LLVMValueRef look_up(Emitter *e, const char *function, LLVMValueRef map, Operand key) {
    LLVMValueRef found = IR_CALL(e, CALL_PLAIN, e->i64, function, map, boxed(e, key));
    ir_limit_writes(e, found, NULL, 0);
    return found;
}

// A container is present only if everything above it on the stack is.
static void check_map(Emitter *e, OpCode op, const Operand *operands) {
    LLVMBasicBlockRef success = begin_failure(e, has_types(e, operands[0], TP_TYPE_MAP));
    if (!success)
        return;
    call_operation(e, op, operands);
    LLVMBuildUnreachable(e->builder);
    ir_move_to(e, success);
}

Value lower_map_operation(Emitter *e, OpCode op, const Operand *operands) {
    check_map(e, op, operands);
    if (op == OP_HAS)
        return value_in(FORM_BOXED, look_up(e, "tp_has", boxed(e, operands[0]), operands[1]));
    LLVMValueRef map = unbox_address(e, boxed(e, operands[0]));
    if (op == OP_GET)
        return value_in(FORM_BOXED, look_up(e, "tp_map_get", map, operands[1]));
    if (op == OP_LEN) {
        LLVMValueRef count = ir_load(e, e->i32, ir_offset(e, map, offsetof(TpMap, count)), in_maps);
        return value_in(FORM_INTEGER, ir_cast(e, LLVMZExt, count, e->i64));
    }
    sync_machine(e);
    LLVMValueRef call = IR_CALL(e, CALL_PLAIN, e->none, "tp_map_set", map, boxed(e, operands[2]),
                                boxed(e, operands[1]));
    IR_WRITES_ONLY(e, call, in_machine, in_maps);
    return (Value){0};
}

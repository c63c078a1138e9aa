#include "codegen/llvm/maps.h"

#include "codegen/llvm/map_search.h"
#include "codegen/llvm/runtime_calls.h"
#include "runtime/heap/map_object.h"

// Nothing else can be asked for a key that is no number.
bool works_on_maps(const Step *step, const Operand *operands) {
    OpCode op = step->detail;
    if (op != OP_GET && op != OP_GETOR && op != OP_SET && op != OP_HAS && op != OP_LEN)
        return false;
    TpTypes containers = operands[0].fact.types & operations[op].operands[0];
    if (op != OP_LEN && !(operands[op == OP_SET ? 2 : 1].fact.types & TP_TYPE_NUMBER))
        containers &= TP_TYPE_MAP;
    return containers == TP_TYPE_MAP;
}

static LLVMValueRef boxed(Emitter *e, Operand operand) {
    return value_as(e, operand.value, FORM_BOXED);
}

static LLVMValueRef map_address(Emitter *e, Operand map) {
    return unbox_address(e, boxed(e, map));
}

static Memory value_memory(const Emitter *e, Operand map) {
    return (Memory){MEMORY_ITEMS, group_root(&e->version->inference->heap, map.fact.group)};
}

// Carries on with the address of the key's value, if it has one.
static LLVMValueRef find_value(Emitter *e, Operand map, Operand key, const Detour *absent) {
    LLVMValueRef entry = find_entry(e, map_address(e, map), key);
    ir_continue_if(e, LLVMBuildIsNotNull(e->builder, entry, ""), absent->block);
    return ir_offset(e, entry, offsetof(TpEntry, value));
}

static Value look_up(Emitter *e, Operand map, Operand key, LLVMValueRef otherwise) {
    Detour absent = detour_new(e, "absent");
    LLVMValueRef address = find_value(e, map, key, &absent);
    detour_begin(e, &absent, ir_load(e, e->i64, address, value_memory(e, map)));
    return value_in(FORM_BOXED, detour_end(e, &absent, otherwise));
}

// Boxing may allocate, so it comes before the search.
static void store(Emitter *e, Operand map, Operand value, Operand key) {
    value.value = ready_to_store(e, value.value);
    key.value = ready_to_store(e, key.value);
    Detour absent = detour_new(e, "absent");
    store_value(e, value.value, find_value(e, map, key, &absent), value_memory(e, map));
    detour_begin(e, &absent, NULL);
    sync_machine(e);
    LLVMValueRef call = IR_CALL(e, CALL_PLAIN, e->none, "tp_map_add", map_address(e, map),
                                boxed(e, key), boxed(e, value));
    IR_WRITES_ONLY(e, call, in_machine, in_maps, value_memory(e, map));
    detour_end(e, &absent, NULL);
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
    Operand map = operands[0];
    switch (op) {
    case OP_GET: return look_up(e, map, operands[1], ir_word(e, TP_NULL));
    case OP_GETOR: return look_up(e, map, operands[1], boxed(e, operands[2]));
    case OP_SET: store(e, map, operands[1], operands[2]); return (Value){0};
    case OP_LEN:
        return value_in(FORM_INTEGER,
                        load_map_field(e, map_address(e, map), offsetof(TpMap, count)));
    default:
        return value_in(
            FORM_BOOLEAN,
            LLVMBuildIsNotNull(e->builder, find_entry(e, map_address(e, map), operands[1]), ""));
    }
}

#include "codegen/llvm/polls.h"

#include "codegen/llvm/cells.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

static bool may_point(Fact fact) {
    return (form_of(fact) == FORM_BOXED || form_of(fact) == FORM_LIST) &&
           (fact.types & (HOLDER_TYPES | TP_TYPE_STRING | TP_TYPE_WIDE));
}

// A bit for each of the globals' slots: set if its variable is dead, or is in a register and points
// to nothing. Variables that are in registers and may point are stored.
static LLVMValueRef settle_variables(Emitter *e) {
    const Flow *flow = e->unit->flow;
    uint32_t node = e->walk.index;
    size_t size = global_count(flow) / 8 + 1;
    uint8_t *stale = NEW_ARRAY(uint8_t, size);
    for (uint32_t variable = 0; variable < flow->variables.count; variable++) {
        bool is_dirty = bitset_has(matrix_row(e->version->dirty, node), variable);
        uint32_t slot = global_slot_index(flow, flow->variables.items[variable]);
        if (is_dirty && may_point(variable_at_entry(e->version->inference, node, variable)))
            store_variable(e, variable);
        else if (is_dirty || !bitset_has(matrix_row(flow->live, node), variable))
            stale[slot / 8] |= 1U << slot % 8;
    }
    LLVMValueRef mask = text_constant(e, (const char *)stale, size);
    free(stale);
    return mask;
}

// Returns the end of the stack with them.
static LLVMValueRef store_pointing_slots(Emitter *e) {
    LLVMValueRef end = stack_top(e);
    for (uint32_t slot = 0; slot < e->walk.node->inputs; slot++) {
        if (!may_point(e->version->inference->at_entry[e->walk.index][slot]))
            continue;
        store_value(e, read_slot(e, slot), end, on_stack);
        end = ir_element(e, e->i64, end, ir_i64(e, 1));
    }
    return end;
}

void poll_collector(Emitter *e) {
    LLVMValueRef flag = ir_external(e, "tp_collection_is_due", sizeof(bool));
    Detour collect = detour_new(e, "collect");
    ir_require(e, LLVMBuildIsNull(e->builder, ir_load(e, e->i8, flag, in_machine), ""),
               collect.block);
    detour_begin(e, &collect, NULL);
    e->origin = e->walk.node->origin;
    sync_machine(e);
    LLVMValueRef call =
        IR_CALL(e, CALL_COLD, e->none, "tp_collect_exactly", store_pointing_slots(e),
                settle_variables(e), ir_i32(e, global_count(e->unit->flow)));
    IR_WRITES_ONLY(e, call, in_machine, in_globals);
    detour_end(e, &collect, NULL);
}

#include "codegen/llvm/literal_tables.h"

#include "codegen/llvm/constants.h"
#include "codegen/llvm/integers.h"
#include "codegen/llvm/lists.h"
#include "codegen/llvm/records.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

// Short literals have been taken apart into STEP_MAKE_LIST.
static uint32_t length_of(const Emitter *e, const Step *list) {
    const Constant *literal = constant_of(e->unit->flow, list, CONSTANT_LIST);
    return literal ? literal->length : list->kind == STEP_MAKE_LIST ? list->operand_count : 0;
}

// NULL for an item that is computed, or is a list.
static const Constant *item_of(const Emitter *e, const Step *list, uint32_t index) {
    const Constant *constants = e->unit->program->constants.items;
    const Step *step = list->kind == STEP_MAKE_LIST ? source_of(e->walk.node, list, index) : list;
    if (step->kind != STEP_CONSTANT)
        return NULL;
    const Constant *item =
        &constants[step == list ? constants[step->detail].first_item + index : step->detail];
    return item->kind == CONSTANT_LIST ? NULL : item;
}

static bool is_table(const Emitter *e, const Step *list) {
    const Node *node = e->walk.node;
    if (!length_of(e, list))
        return false;
    uint32_t gets = 0;
    FOR_EACH (step, node->steps)
        gets += is_operation(step, OP_GET) && source_of(node, step, 0) == list;
    bool suits = gets == count_uses(e->unit->flow, node, (uint32_t)(list - node->steps.items));
    for (uint32_t i = 0; suits && i < length_of(e, list); i++)
        suits = item_of(e, list, i) != NULL;
    return suits;
}

bool concerns_table(const Emitter *e, const Step *step) {
    return is_table(e, is_operation(step, OP_GET) ? source_of(e->walk.node, step, 0) : step);
}

static Form form_of_items(const Emitter *e, const Step *list) {
    for (uint32_t i = 0; i < length_of(e, list); i++) {
        const Constant *item = item_of(e, list, i);
        if (item->kind != CONSTANT_IMMEDIATE ||
            !is_integer(fact_of_number(tp_as_number(item->value))))
            return FORM_BOXED;
    }
    return FORM_INTEGER;
}

static LLVMValueRef table_of(Emitter *e, const Step *list, Form form) {
    uint32_t length = length_of(e, list);
    LLVMValueRef *rows = NEW_ARRAY(LLVMValueRef, length);
    for (uint32_t i = 0; i < length; i++)
        rows[i] = form == FORM_BOXED ? static_value(e, item_of(e, list, i))
                                     : ir_i64(e, (int64_t)tp_as_number(item_of(e, list, i)->value));
    LLVMValueRef table = private_global(e, "table", LLVMConstArray2(e->i64, rows, length), true);
    free((void *)rows);
    return table;
}

static Value make_after_all(Emitter *e, const Step *list) {
    if (list->kind == STEP_CONSTANT)
        return lower_constant(e, constant_of(e->unit->flow, list, CONSTANT_LIST), list->group);
    Operand items[MAX_STEP_OPERANDS];
    for (uint32_t i = 0; i < list->operand_count; i++)
        items[i] = (Operand){e->values[operand_of(e->walk.node, list, i)],
                             *operand_fact(&e->walk, list, i)};
    return lower_make(e, list, items);
}

Value lower_table_step(Emitter *e, const Step *step, const Operand *operands) {
    if (!is_operation(step, OP_GET))
        return immediate_value(e, TP_NULL); // at most for a variable that is never read
    const Step *list = source_of(e->walk.node, step, 0);
    LLVMValueRef index = truncated(e, operands[1]);
    LLVMBasicBlockRef success =
        begin_failure(e, ir_icmp(e, LLVMIntULT, index, ir_i64(e, length_of(e, list))));
    if (success) {
        report_access(e, OP_GET,
                      (Operand[]){{make_after_all(e, list), operands[0].fact}, operands[1]});
        ir_move_to(e, success);
    }
    Form form = form_of_items(e, list);
    LLVMValueRef address = ir_element(e, e->i64, table_of(e, list, form), index);
    return value_in(form, LLVMBuildLoad2(e->builder, e->i64, address, ""));
}

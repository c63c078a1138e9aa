#include "codegen/llvm/steps.h"

#include "codegen/llvm/cells.h"
#include "codegen/llvm/compare.h"
#include "codegen/llvm/concat.h"
#include "codegen/llvm/constants.h"
#include "codegen/llvm/debug.h"
#include "codegen/llvm/foreign.h"
#include "codegen/llvm/guesses.h"
#include "codegen/llvm/integers.h"
#include "codegen/llvm/lists.h"
#include "codegen/llvm/literal_tables.h"
#include "codegen/llvm/machine_numbers.h"
#include "codegen/llvm/maps.h"
#include "codegen/llvm/numbers.h"
#include "codegen/llvm/records.h"
#include "codegen/llvm/rounds.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/strings.h"
#include "frontend/graph/language.h"

static Value boolean(LLVMValueRef truth) {
    return value_in(FORM_BOOLEAN, truth);
}

static LLVMValueRef index_in(Emitter *e, Operand reference) {
    return ir_cast(e, LLVMTrunc, value_as(e, reference.value, FORM_BOXED), e->i32);
}

static LLVMValueRef address_in(Emitter *e, Operand reference) {
    return referenced_global(e, ir_cast(e, LLVMZExt, index_in(e, reference), e->i64));
}

static void save_global(Emitter *e, LLVMValueRef global) {
    sync_machine(e);
    IR_CALL(e, CALL_PLAIN, e->none, "tp_save_global", global, call_depth(e));
}

static Value lower_compile(Emitter *e, const Operand *operands) {
    Text symbol = {0};
    text_print(&symbol, "%s_language", e->unit->program->late_language->name);
    IR_CALL(e, CALL_PLAIN, e->none, "late_code_prepare",
            ir_external(e, symbol.bytes, sizeof(Language)));
    text_free(&symbol);
    return call_operation(e, OP_COMPILE, operands);
}

static Value lower_logic(Emitter *e, LLVMOpcode opcode, const Operand *operands) {
    return boolean(ir_binary(e, opcode, value_as(e, operands[0].value, FORM_BOOLEAN),
                             value_as(e, operands[1].value, FORM_BOOLEAN)));
}

static Value lower_operation(Emitter *e, const Step *step, const Operand *operands, Fact result) {
    OpCode op = step->detail;
    if (is_machine_operation(op))
        return lower_machine_operation(e, op, operands, result);
    if (works_on_strings(e, step, operands))
        return lower_string_operation(e, step, operands);
    if (works_on_maps(step, operands))
        return lower_map_operation(e, op, operands);
    switch (op) {
    case OP_PAUSE: debug_pause(e); return (Value){0};
    case OP_NOT: return boolean(ir_not(e, value_as(e, operands[0].value, FORM_BOOLEAN)));
    case OP_AND: return lower_logic(e, LLVMAnd, operands);
    case OP_OR: return lower_logic(e, LLVMOr, operands);
    case OP_XOR: return lower_logic(e, LLVMXor, operands);
    case OP_GT:
    case OP_LT:
    case OP_GTE:
    case OP_LTE: return boolean(lower_order(e, op, operands[0], operands[1]));
    case OP_EQ: return boolean(lower_equality(e, step, operands[0], operands[1]));
    case OP_NEQ: return boolean(ir_not(e, lower_equality(e, step, operands[0], operands[1])));
    case OP_LOCAL: save_global(e, index_in(e, operands[0])); return (Value){0};
    case OP_COMPILE: return lower_compile(e, operands);
    case OP_READ: return load_value(e, address_in(e, operands[0]), result, in_globals);
    case OP_WRITE:
        store_value(e, operands[0].value, address_in(e, operands[1]), in_globals);
        return (Value){0};
    case OP_GET:
    case OP_SET: return lower_access(e, op, operands);
    case OP_PUSH: lower_push(e, operands[0], operands[1]); return (Value){0};
    case OP_TOMAP: return lower_tomap(e, step, operands);
    case OP_POP: return lower_pop(e, operands[0]);
    case OP_LEN: return lower_length(e, operands);
    case OP_DEL: return lower_delete(e, operands);
    case OP_SORT: return lower_sort(e, operands);
    case OP_FILL: return lower_creation(e, "tp_fill_in", operands, step->group);
    case OP_RANGE: return lower_creation(e, "tp_range_in", operands, step->group);
    default: return call_operation(e, op, operands);
    }
}

static LLVMValueRef next_free_slot(Emitter *e) {
    LLVMValueRef slot = stack_top(e);
    move_stack(e, 1);
    return slot;
}

static Form saved_form(const Emitter *e, const Step *step) {
    TpTypes type = bare_type(e->version->inference, e->walk.node->call, step->detail);
    return type == TP_TYPE_NUMBER ? FORM_INTEGER : form_of(fact_of_types(type));
}

static bool is_kept(const Emitter *e, const Step *step) {
    return step->detail >= e->unit->flow->calls.items[e->walk.node->call].saved;
}

static void lower_save(Emitter *e, const Step *step, Value value) {
    LLVMValueRef slot = is_kept(e, step) ? kept_top(e) : stack_top(e);
    if (saved_form(e, step) != FORM_BOXED)
        ir_store(e, value_as(e, value, saved_form(e, step)), slot, on_stack);
    else
        store_value(e, value, slot, on_stack);
    (is_kept(e, step) ? move_kept : move_stack)(e, 1);
}

static Value lower_restore(Emitter *e, const Step *step, Fact fact) {
    LLVMValueRef slot = (is_kept(e, step) ? move_kept : move_stack)(e, -1);
    if (saved_form(e, step) != FORM_BOXED)
        return value_in(saved_form(e, step), ir_load(e, e->i64, slot, on_stack));
    return load_value(e, slot, fact, on_stack);
}

static LLVMValueRef stack_depth(Emitter *e, uint32_t in_registers) {
    LLVMValueRef in_memory = LLVMBuildPtrDiff2(e->builder, e->i64, stack_top(e), e->stack_base, "");
    return ir_binary(e, LLVMAdd, in_memory, ir_i64(e, in_registers));
}

static void check_depth(Emitter *e, uint32_t in_registers) {
    LLVMValueRef limit =
        ir_element(e, e->i64, e->stack_base, ir_i64(e, TP_STACK_LIMIT - (int64_t)in_registers));
    fail_unless(e, ir_icmp(e, LLVMIntULE, stack_top(e), limit), "tp_fail_stack_limit");
}

// Inlined calls count too, so that the limit is reached at the same call as in the interpreter.
static void check_calls(Emitter *e) {
    uint32_t inlined = e->unit->flow->contexts.items[e->origin.context].depth;
    LLVMValueRef limit = ir_element(e, e->i32, e->call_base, ir_i64(e, TP_CALL_LIMIT - inlined));
    fail_unless(e, ir_icmp(e, LLVMIntULT, call_top(e), limit), "tp_fail_call_limit");
}

static void lower_effect(Emitter *e, const Step *step, const Operand *operands) {
    switch (step->kind) {
    case STEP_STORE:
        store_value(e, operands[0].value, global_address(e, step->detail), in_globals);
        break;
    case STEP_SPILL: store_value(e, operands[0].value, next_free_slot(e), on_stack); break;
    case STEP_SAVE: lower_save(e, step, operands[0].value); break;
    case STEP_LOCAL: save_global(e, ir_i32(e, step->detail)); break;
    case STEP_UNWIND: IR_CALL(e, CALL_PLAIN, e->none, "tp_restore_globals", call_depth(e)); break;
    case STEP_CHECK_DEPTH: check_depth(e, step->detail); break;
    case STEP_CHECK_CALLS: check_calls(e); break;
    case STEP_CHECK_RETURN:
        fail_unless(e, ir_icmp(e, LLVMIntNE, call_top(e), e->call_base), "tp_fail_return");
        break;
    case STEP_LEAVE_ROOM:
        if (e->walk.guarded)
            guard_bounds(e, value_as(e, operands[0].value, FORM_INTEGER), e->walk.proven,
                         *operand_fact(&e->walk, step, 0));
        break;
    default: break;
    }
}

static Value lower_checked(Emitter *e, const Step *step, const Operand *operands, Fact result) {
    if (concerns_table(e, step))
        return lower_table_step(e, step, operands);
    if (is_arithmetic(step))
        return lower_arithmetic(e, step, operands, result);
    if (works_on_fields(e, step, operands))
        return lower_field_operation(e, step, operands, result);
    switch (step->kind) {
    case STEP_OPERATION: return lower_operation(e, step, operands, result);
    case STEP_IS_TYPE: return boolean(has_types(e, operands[0], step->detail));
    case STEP_FOREIGN: return lower_foreign_call(e, step->detail, operands);
    case STEP_CONSTANT:
        return lower_constant(e, &e->unit->program->constants.items[step->detail], step->group);
    case STEP_MAKE_LIST:
    case STEP_MAKE_MAP: return lower_make(e, step, operands);
    case STEP_ITEM: return lower_known_item(e, operands[0], step->detail, result);
    case STEP_NULL: return immediate_value(e, TP_NULL);
    case STEP_SLOT: return read_slot(e, step->detail);
    case STEP_VARIABLE: return read_variable(e, step->detail);
    case STEP_LOAD: return load_value(e, global_address(e, step->detail), result, in_globals);
    case STEP_FILL: return load_value(e, move_stack(e, -1), result, on_stack);
    case STEP_RESTORE: return lower_restore(e, step, result);
    case STEP_DEPTH: return value_in(FORM_INTEGER, stack_depth(e, step->detail));
    default: lower_effect(e, step, operands); return (Value){0};
    }
}

static LLVMValueRef joinable(Emitter *e, Value value, Fact fact) {
    bool exists = false;
    for (Form form = 0; form < FORM_COUNT; form++)
        exists |= value.as[form] != NULL;
    return exists ? value_as(e, value, form_of(fact)) : NULL;
}

// The general version may meet a group's lists before or after its guessed format has broken.
static Value lower_in_either_format(Emitter *e, const Step *step, const Operand *operands,
                                    Fact result) {
    uint64_t doubt = doubtful_format(e, step, operands);
    if (!doubt)
        return lower_checked(e, step, operands, result);
    Detour unpacked = detour_new(e, "unpacked");
    ir_continue_if(e, is_intact(e, doubt), unpacked.block);
    detour_begin(e, &unpacked, joinable(e, lower_checked(e, step, operands, result), result));
    e->is_unpacked = true;
    LLVMValueRef other = joinable(e, lower_checked(e, step, operands, result), result);
    e->is_unpacked = false;
    return value_in(form_of(result), detour_end(e, &unpacked, other));
}

static bool checks_own_operands(const Step *step) {
    return step->kind == STEP_FOREIGN ||
           (step->kind == STEP_OPERATION && is_keyed_access(step->detail));
}

// Checks from the top down, and narrows the facts. False if a check is certain to fail.
static bool check_operands(Emitter *e, const Step *step, Operand *operands) {
    for (uint32_t i = step->operand_count; i-- > 0;) {
        TpTypes expected = expected_types(&e->walk, step, i);
        check_types(e, operands[i], expected);
        operands[i].fact = fact_restrict(operands[i].fact, expected);
        if (!operands[i].fact.types)
            return false;
        operands[i].value = narrowed(operands[i]);
    }
    return true;
}

bool lower_step(Emitter *e, uint32_t index) {
    const Node *node = e->walk.node;
    const Step *step = &node->steps.items[index];
    e->origin = step->origin;
    debug_locate(e, step->origin.position);
    Operand operands[MAX_STEP_OPERANDS] = {0};
    for (uint32_t i = 0; i < step->operand_count; i++)
        operands[i] =
            (Operand){e->values[operand_of(node, step, i)], *operand_fact(&e->walk, step, i)};
    if (!checks_own_operands(step) && !check_operands(e, step, operands))
        return false;
    bool completes = walk_step(&e->walk, index);
    e->walk.guarded &= !is_guarded_ahead(e, index);
    if (completes)
        check_stores(e, step, operands);
    e->values[index] = lower_in_either_format(e, step, operands, e->walk.facts[index]);
    if (step->is_shared && completes)
        finish_growing(e, (Operand){e->values[index], e->walk.facts[index]});
    return completes;
}

// Within a region, each slot and variable has an alloca for each form that it takes, which LLVM
// turns into registers. Between regions, variables are in their globals, and slots lie just above
// the top of the stack.
#include "codegen/llvm/cells.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

// Slots and variables are numbered together as cells, the slots first.
static uint32_t cell_of(uint32_t variable) {
    return MAX_SLOTS + variable;
}

static const char *variable_name(const Emitter *e, uint32_t variable) {
    return global_name(e->unit->flow, e->unit->flow->variables.items[variable]);
}

static LLVMValueRef home_of(Emitter *e, uint32_t cell, Form form) {
    static const char *const suffixes[FORM_COUNT] = {
        "any", "number", "int", "bool", "list", "character", [FORM_INT8] = "i8", "u8", "i16",
        "u16", "i32",    "u32", "i64",  "u64",  "float"};
    LLVMValueRef *home = &e->homes[cell * FORM_COUNT + form];
    if (*home)
        return *home;
    Text name = {0};
    if (cell < MAX_SLOTS)
        text_print(&name, "slot%u.%s", cell, suffixes[form]);
    else
        text_print(&name, "%s.%s", variable_name(e, cell - MAX_SLOTS), suffixes[form]);
    *home = LLVMBuildAlloca(e->prologue, form_type(e, form), name.bytes);
    text_free(&name);
    return *home;
}

static Fact fact_at_entry(const Emitter *e, uint32_t node, uint32_t cell) {
    const Inference *inference = e->version->inference;
    return cell < MAX_SLOTS ? inference->at_entry[node][cell]
                            : variable_at_entry(inference, node, cell - MAX_SLOTS);
}

// A whole number that may be -0 is kept as an integer too, since most of its uses ignore the sign.
static bool has_two_forms(Fact fact) {
    return form_of(fact) == FORM_DOUBLE && is_whole(fact);
}

static Value read_cell(Emitter *e, uint32_t cell) {
    Fact fact = fact_at_entry(e, e->walk.index, cell);
    Form form = form_of(fact);
    const char *name = cell < MAX_SLOTS ? "" : variable_name(e, cell - MAX_SLOTS);
    Value value = value_in(
        form, LLVMBuildLoad2(e->builder, form_type(e, form), home_of(e, cell, form), name));
    if (has_two_forms(fact))
        value.as[FORM_INTEGER] =
            LLVMBuildLoad2(e->builder, e->i64, home_of(e, cell, FORM_INTEGER), name);
    return value;
}

static void write_cell(Emitter *e, uint32_t cell, Fact fact, Value value) {
    LLVMBuildStore(e->builder, value_as(e, value, form_of(fact)), home_of(e, cell, form_of(fact)));
    if (has_two_forms(fact))
        LLVMBuildStore(e->builder, value_as(e, value, FORM_INTEGER),
                       home_of(e, cell, FORM_INTEGER));
}

Value read_slot(Emitter *e, uint32_t slot) {
    return read_cell(e, slot);
}

Value read_variable(Emitter *e, uint32_t variable) {
    return read_cell(e, cell_of(variable));
}

LLVMValueRef input_home(Emitter *e, const Step *input, Form form) {
    return home_of(e, input->kind == STEP_SLOT ? input->detail : cell_of(input->detail), form);
}

static LLVMValueRef slot_address(Emitter *e, uint32_t slot) {
    return ir_element(e, e->i64, stack_top(e), ir_i64(e, slot));
}

static LLVMValueRef variable_address(Emitter *e, uint32_t variable) {
    return global_address(e, e->unit->flow->variables.items[variable]);
}

static bool is_one_number(Fact fact) {
    return fact.types == TP_TYPE_NUMBER && fact.low == fact.high && fact.low != 0 &&
           !(fact.flags & MAY_BE_NAN);
}

static void load_cell(Emitter *e, uint32_t node, uint32_t cell, LLVMValueRef address,
                      Memory memory) {
    Fact fact = fact_at_entry(e, node, cell);
    write_cell(e, cell, fact,
               is_one_number(fact) ? immediate_value(e, tp_from_number(fact.low))
                                   : load_value(e, address, fact, memory));
}

void enter_from_memory(Emitter *e, uint32_t node) {
    for (uint32_t slot = 0; slot < e->unit->flow->nodes.items[node].inputs; slot++)
        load_cell(e, node, slot, slot_address(e, slot), on_stack);
    FOR_EACH_BIT (variable, matrix_row(e->version->held, node), e->version->held.words)
        load_cell(e, node, cell_of(variable), variable_address(e, variable), in_globals);
    LLVMBuildBr(e->builder, e->blocks[node]);
}

// The value of the current node that a cell ends up with, or NONE if it keeps what it came with.
static uint32_t final_value(const Emitter *e, uint32_t cell) {
    const Node *node = e->walk.node;
    if (cell < MAX_SLOTS)
        return node->results.items[cell];
    FOR_EACH (binding, node->bindings)
        if (cell_of(binding->variable) == cell && binding->written)
            return binding->value;
    return NONE;
}

static Value final_contents(Emitter *e, uint32_t cell) {
    uint32_t value = final_value(e, cell);
    return value == NONE ? read_cell(e, cell) : e->values[value];
}

static void write_output(Emitter *e, uint32_t cell, uint32_t value) {
    const Step *source = &e->walk.node->steps.items[value];
    Fact fact = e->walk.facts[value];
    bool in_place = source->kind == STEP_SLOT && source->detail == cell &&
                    e->values[value].as[form_of(fact)] && !has_two_forms(fact);
    if (!in_place)
        write_cell(e, cell, fact, e->values[value]);
}

void write_outputs(Emitter *e) {
    const Node *node = e->walk.node;
    for (uint32_t slot = 0; slot < node->outputs; slot++)
        write_output(e, slot, node->results.items[slot]);
    FOR_EACH (binding, node->bindings)
        if (binding->written)
            write_output(e, cell_of(binding->variable), binding->value);
}

static void convert_cell(Emitter *e, uint32_t cell, uint32_t target) {
    uint32_t value = final_value(e, cell);
    Fact here = value == NONE ? fact_at_entry(e, e->walk.index, cell) : e->walk.facts[value];
    Fact wanted = fact_at_entry(e, target, cell);
    if (form_of(here) != form_of(wanted) || has_two_forms(wanted) > has_two_forms(here))
        write_cell(e, cell, wanted, final_contents(e, cell));
}

static void enter_region(Emitter *e, LLVMValueRef region, LLVMValueRef entry) {
    sync_kept(e);
    LLVMValueRef arguments[] = {entry, stack_top(e), call_top(e)};
    LLVMValueRef call =
        LLVMBuildCall2(e->builder, LLVMGlobalGetValueType(e->function), region, arguments, 3, "");
    LLVMSetTailCallKind(call, LLVMTailCallKindMustTail);
    LLVMBuildRetVoid(e->builder);
}

void transfer_control(Emitter *e, const Version *version, uint32_t node) {
    enter_region(e, region_function(e, version, version->region_of[node]),
                 ir_i32(e, version->entry_number[node]));
}

// With NONE for the target, stores what any successor may need.
static void store_outputs(Emitter *e, uint32_t target) {
    const Flow *flow = e->unit->flow;
    for (uint32_t slot = 0; slot < e->walk.node->outputs; slot++)
        store_value(e, final_contents(e, slot), slot_address(e, slot), on_stack);
    Bitset dirty = dirty_after(e->version, e->walk.index);
    FOR_EACH_BIT (variable, dirty, flow->live.words)
        if (target == NONE || edge_carries(flow, e->walk.index, target, variable))
            store_value(e, final_contents(e, cell_of(variable)), variable_address(e, variable),
                        in_globals);
    free(dirty);
}

void leave_region_for(Emitter *e, LLVMValueRef region, LLVMValueRef entry) {
    store_outputs(e, NONE);
    enter_region(e, region, entry);
}

static void go_to_node(Emitter *e, uint32_t target) {
    if (e->version->region_of[target] != e->region) {
        store_outputs(e, target);
        transfer_control(e, e->version, target);
        return;
    }
    for (uint32_t slot = 0; slot < e->walk.node->outputs; slot++)
        convert_cell(e, slot, target);
    FOR_EACH_BIT (variable, matrix_row(e->version->held, target), e->version->held.words)
        if (edge_carries(e->unit->flow, e->walk.index, target, variable))
            convert_cell(e, cell_of(variable), target);
    LLVMBuildBr(e->builder, e->blocks[target]);
}

void leave_fast_version(Emitter *e, uint32_t node) {
    const Flow *flow = e->unit->flow;
    const Version *general = &e->unit->versions[VERSION_GENERAL];
    if (flow->nodes.items[node].procedure != MAIN_PROCEDURE || main_is_called(flow)) {
        sync_kept(e);
        IR_CALL(e, CALL_COLD, e->none, "tp_fall_back", call_top(e), stack_top(e), frame_layouts(e));
    }
    transfer_control(e, general, node);
}

void follow_edge(Emitter *e, uint32_t target, EdgeFate fate) {
    if (fate == EDGE_STAYS) {
        go_to_node(e, target);
        return;
    }
    e->is_leaving = true;
    store_outputs(e, target);
    e->is_leaving = false;
    leave_fast_version(e, target);
}

void store_variable(Emitter *e, uint32_t variable) {
    store_value(e, read_variable(e, variable), variable_address(e, variable), in_globals);
}

// The cells still hold what the node started with, since only its exit writes them.
void store_inputs(Emitter *e) {
    e->is_leaving = true;
    for (uint32_t slot = 0; slot < e->walk.node->inputs; slot++)
        store_value(e, read_slot(e, slot), slot_address(e, slot), on_stack);
    FOR_EACH_BIT (variable, matrix_row(e->version->dirty, e->walk.index), e->version->dirty.words)
        store_variable(e, variable);
    e->is_leaving = false;
}

Value stored_input(Emitter *e, uint32_t slot, uint32_t variable, Fact fact) {
    return slot == NONE ? load_value(e, variable_address(e, variable), fact, in_globals)
                        : load_value(e, slot_address(e, slot), fact, on_stack);
}

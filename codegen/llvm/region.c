// A region is a function `void (i32 entry, ptr stack_top, ptr call_top)` that never returns: it
// ends the program, or passes control to another region with a tail call. Each node is a basic
// block, and jumps, calls and returns within the region are all branches.
#include "codegen/llvm/lower.h"
#include "codegen/llvm/passes.h"

#include <stdio.h>

static const Node *node_at(const Emitter *e, uint32_t index) {
    return &e->unit->flow->nodes.items[index];
}

static void name_region(const Emitter *e, const Version *version, uint32_t region, char name[32]) {
    bool is_first = version == &e->unit->versions[VERSION_FIRST];
    snprintf(name, 32, "%s.%u", is_first ? "region" : "fallback", region);
}

LLVMValueRef region_function(Emitter *e, const Version *version, uint32_t region) {
    char name[32];
    name_region(e, version, region, name);
    LLVMValueRef function = LLVMGetNamedFunction(e->module, name);
    if (function)
        return function;
    LLVMTypeRef type = LLVMFunctionType(e->none, (LLVMTypeRef[]){e->i32, e->ptr, e->ptr}, 3, false);
    function = LLVMAddFunction(e->module, name, type);
    LLVMSetVisibility(function, LLVMHiddenVisibility);
    ir_add_attribute(e, function, "nounwind");
    ir_add_attribute(e, function, "noinline");
    // LLVM would otherwise schedule portable code for the first x86-64 processors.
    if (strcmp(e->target->cpu, "x86-64") == 0)
        LLVMAddTargetDependentFunctionAttr(function, "tune-cpu", "generic");
    return function;
}

// A block that leads to the node, or the node's own if nothing needs doing on the way.
static LLVMBasicBlockRef way_to(Emitter *e, uint32_t target) {
    LLVMBasicBlockRef from = ir_here(e);
    LLVMBasicBlockRef way = ir_block(e, "edge");
    LLVMMoveBasicBlockAfter(way, from);
    ir_move_to(e, way);
    go_to_node(e, target);
    ir_move_to(e, from);
    if (LLVMGetFirstInstruction(way) != LLVMGetLastInstruction(way))
        return way;
    LLVMDeleteBasicBlock(way);
    return e->blocks[target];
}

static bool can_take(const Emitter *e, uint32_t edge, Fact *scratch) {
    uint32_t target = e->walk.node->edges.items[edge].target;
    return walk_edge(&e->walk, edge, scratch) && is_reached(e->version->inference, target);
}

static void lower_branch(Emitter *e, Fact *scratch) {
    const Node *node = e->walk.node;
    bool if_true = can_take(e, 0, scratch);
    bool if_false = can_take(e, 1, scratch);
    if (if_true && if_false) {
        LLVMBasicBlockRef yes = way_to(e, node->edges.items[0].target);
        LLVMBasicBlockRef no = way_to(e, node->edges.items[1].target);
        LLVMBuildCondBr(e->builder, value_as(e, e->values[node->selector], FORM_BOOLEAN), yes, no);
    } else if (if_true || if_false) {
        go_to_node(e, node->edges.items[if_false].target);
    } else {
        LLVMBuildUnreachable(e->builder);
    }
}

static LLVMValueRef begin_switch(Emitter *e, LLVMValueRef selector, uint32_t cases) {
    LLVMBasicBlockRef from = ir_here(e);
    LLVMBasicBlockRef impossible = ir_block(e, "impossible");
    ir_move_to(e, impossible);
    LLVMBuildUnreachable(e->builder);
    ir_move_to(e, from);
    return LLVMBuildSwitch(e->builder, selector, impossible, cases);
}

static LLVMValueRef latest_call(Emitter *e) {
    LLVMValueRef address = ir_element(e, e->i32, call_top(e), ir_i64(e, -1));
    return ir_load(e, e->i32, address, (Memory){MEMORY_CALLS, 0});
}

// Both a computed jump and a return are a switch over just the places that they can reach.
static void lower_switch(Emitter *e, Fact *scratch) {
    const Node *node = e->walk.node;
    bool returns = node->kind == NODE_RETURN;
    LLVMValueRef selector =
        returns ? latest_call(e)
                : ir_cast(e, LLVMTrunc, value_as(e, e->values[node->selector], FORM_BOXED), e->i32);
    LLVMValueRef instruction = begin_switch(e, selector, node->edges.count);
    for (uint32_t i = 0; i < node->edges.count; i++) {
        if (!can_take(e, i, scratch))
            continue;
        Edge edge = node->edges.items[i];
        uint32_t key = returns ? e->unit->site_of_call[node_at(e, edge.target)->call] : edge.label;
        LLVMAddCase(instruction, ir_i32(e, key), way_to(e, edge.target));
    }
}

static int return_slots_of(const Emitter *e, const Node *node) {
    return (int)return_slots(e->unit->flow, &e->unit->flow->calls.items[node->call]);
}

static void push_return_site(Emitter *e, const Node *node) {
    LLVMValueRef top = move_calls(e, return_slots_of(e, node));
    ir_store(e, ir_i32(e, e->unit->site_of_call[node->call]),
             ir_element(e, e->i32, top, ir_i64(e, -1)), (Memory){MEMORY_CALLS, 0});
}

static void lower_exit(Emitter *e) {
    const Node *node = e->walk.node;
    debug_locate(e, node->origin.position);
    if (node->kind == NODE_STOP) {
        e->origin = node->origin;
        sync_machine(e);
        IR_CALL(e, CALL_PLAIN, e->none, "tp_exit", ir_i32(e, 0));
        LLVMBuildRetVoid(e->builder);
        return;
    }
    write_outputs(e);
    if (node->kind == NODE_CALL)
        push_return_site(e, node);
    Fact *scratch = NEW_ARRAY(Fact, node->steps.count);
    if (node->kind == NODE_BRANCH)
        lower_branch(e, scratch);
    else if (node->kind == NODE_SWITCH || node->kind == NODE_RETURN)
        lower_switch(e, scratch);
    else
        go_to_node(e, node->edges.items[0].target);
    free(scratch);
}

static Position first_position(const Node *node) {
    return node->actions.count ? node->actions.items[0].origin.position : node->origin.position;
}

static void lower_node(Emitter *e, uint32_t index) {
    const Node *node = node_at(e, index);
    e->walk = walk_begin(e->version->inference, index);
    e->values = NEW_ARRAY(Value, node->steps.count);
    e->guard_exit = NULL;
    ir_move_to(e, e->blocks[index]);
    debug_locate(e, first_position(node));
    if (e->version->inference->guarded[index])
        e->stack_at_entry = stack_top(e);
    if (is_continuation(node))
        move_calls(e, -return_slots_of(e, node));

    uint32_t done = 0;
    while (done < node->steps.count && lower_step(e, done))
        done++;
    if (done == node->steps.count)
        lower_exit(e);
    else
        LLVMBuildUnreachable(e->builder);
    free(e->values);
    walk_end(&e->walk);
}

static LLVMBasicBlockRef block_for(Emitter *e, const Node *node) {
    const Program *program = e->unit->program;
    if (node->label != NONE)
        return ir_block(e, program->labels.items[node->label].name);
    char name[32];
    Location location = sources_locate(&program->sources, first_position(node));
    snprintf(name, sizeof name, "%s.%u.%u", node->kind == NODE_RETURN ? "ret" : "at", location.line,
             location.column);
    return ir_block(e, name);
}

static LLVMValueRef parameter_home(Emitter *e, unsigned index, const char *name) {
    LLVMValueRef home = LLVMBuildAlloca(e->prologue, e->ptr, name);
    LLVMBuildStore(e->builder, LLVMGetParam(e->function, index), home);
    return home;
}

static LLVMValueRef named(LLVMValueRef value, const char *name) {
    LLVMSetValueName2(value, name, strlen(name));
    return value;
}

static void begin_region(Emitter *e) {
    named(LLVMGetParam(e->function, 0), "entry.number");
    named(LLVMGetParam(e->function, 1), "stack");
    named(LLVMGetParam(e->function, 2), "calls");
    e->stack = parameter_home(e, 1, "stack.top");
    e->calls = parameter_home(e, 2, "call.top");
    e->stack_base = named(load_machine_field(e, offsetof(TpMachine, stack_base)), "stack.base");
    e->call_base = named(load_machine_field(e, offsetof(TpMachine, call_base)), "call.base");
}

static void lower_entries(Emitter *e, const Indices *entries) {
    if (entries->count == 1) {
        enter_from_memory(e, entries->items[0]);
        return;
    }
    LLVMValueRef instruction = begin_switch(e, LLVMGetParam(e->function, 0), entries->count);
    for (uint32_t i = 0; i < entries->count; i++) {
        LLVMBasicBlockRef block = ir_block(e, "enter");
        LLVMAddCase(instruction, ir_i32(e, i), block);
        ir_move_to(e, block);
        enter_from_memory(e, entries->items[i]);
    }
}

void lower_region(Emitter *e, Version *version, uint32_t index) {
    const Region *region = &version->regions.items[index];
    e->version = version;
    e->region = index;
    e->function = region_function(e, version, index);
    if (e->unit->options->level > 0)
        set_effort(e->function, region->effort);
    e->homes =
        NEW_ARRAY(LLVMValueRef, (size_t)(MAX_SLOTS + e->unit->flow->variables.count) * FORM_COUNT);
    char name[32];
    name_region(e, version, index, name);
    debug_begin_function(e, name, first_position(node_at(e, region->nodes.items[0])));

    LLVMBasicBlockRef allocas = ir_block(e, "entry");
    LLVMBasicBlockRef start = ir_block(e, "dispatch");
    LLVMPositionBuilderAtEnd(e->prologue, allocas);
    FOR_EACH (node, region->nodes)
        e->blocks[*node] = block_for(e, node_at(e, *node));
    ir_move_to(e, start);
    begin_region(e);
    lower_entries(e, &region->entries);

    FOR_EACH (node, region->nodes)
        lower_node(e, *node);
    LLVMBuildBr(e->prologue, start);
    free((void *)e->homes);
}

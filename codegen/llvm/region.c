// A region is a function `void (i32 entry, ptr stack_top, ptr call_top)` that never returns: it
// ends the program, or passes control to another region with a tail call. Each node is a basic
// block, and jumps, calls and returns within the region are all branches.
#include "codegen/llvm/region.h"

#include "codegen/llvm/cells.h"
#include "codegen/llvm/debug.h"
#include "codegen/llvm/exits.h"
#include "codegen/llvm/guesses.h"
#include "codegen/llvm/passes.h"
#include "codegen/llvm/polls.h"
#include "codegen/llvm/rounds.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/steps.h"
#include "codegen/llvm/symbols.h"

#include <stdio.h>

static const Node *node_at(const Emitter *e, uint32_t index) {
    return &e->unit->flow->nodes.items[index];
}

static Position first_position(const Node *node) {
    return node->actions.count ? node->actions.items[0].origin.position : node->origin.position;
}

static void lower_node(Emitter *e, uint32_t index) {
    const Node *node = node_at(e, index);
    e->walk = walk_begin(e->version->inference, index);
    e->values = NEW_ARRAY(Value, node->steps.count);
    e->reductions = find_reductions(e->version->inference, index);
    LLVMBasicBlockRef start = e->blocks[index];
    ir_move_to(e, start);
    debug_begin_node(e, first_position(node));
    begin_rounds(e);
    try_fast_version(e);
    if (e->version->polls[index])
        poll_collector(e);
    begin_guards(e);
    if (is_continuation(node))
        pop_return_site(e);

    uint32_t done = 0;
    while (done < node->steps.count && lower_step(e, done))
        done++;
    if (done == node->steps.count)
        lower_exit(e);
    else
        LLVMBuildUnreachable(e->builder);
    e->blocks[index] = start;
    VECTOR_FREE(e->reductions);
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
    e->kept = LLVMBuildAlloca(e->prologue, e->ptr, "kept.top");
    if (e->unit->most_kept)
        LLVMBuildStore(e->builder, load_machine_field(e, offsetof(TpMachine, kept_top)), e->kept);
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

    debug_order_nodes(e, region->nodes);
    FOR_EACH (node, region->nodes)
        lower_node(e, *node);
    LLVMBuildBr(e->prologue, start);
    free((void *)e->homes);
}

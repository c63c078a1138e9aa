#include "codegen/llvm/exits.h"

#include "codegen/llvm/cells.h"
#include "codegen/llvm/debug.h"
#include "codegen/llvm/rounds.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"
#include "runtime/late_code.h"

enum {
    MAX_FAR_CASES = 4
};

static bool only_jumps_to(LLVMBasicBlockRef block, LLVMBasicBlockRef target) {
    LLVMValueRef first = LLVMGetFirstInstruction(block);
    return LLVMIsABranchInst(first) && !LLVMIsConditional(first) &&
           LLVMGetSuccessor(first, 0) == target;
}

// A block that leads to the node, or the node's own if nothing needs doing on the way.
static LLVMBasicBlockRef way_to(Emitter *e, uint32_t target, EdgeFate fate) {
    LLVMBasicBlockRef from = ir_here(e);
    LLVMBasicBlockRef way = ir_block(e, "edge");
    LLVMMoveBasicBlockAfter(way, from);
    ir_move_to(e, way);
    follow_edge(e, target, fate);
    ir_move_to(e, from);
    if (!only_jumps_to(way, e->blocks[target]))
        return way;
    LLVMDeleteBasicBlock(way);
    return e->blocks[target];
}

static void lower_branch(Emitter *e, Fact *scratch) {
    const Node *node = e->walk.node;
    const Edge *edges = node->edges.items;
    EdgeFate if_true = edge_fate(&e->walk, 0, scratch);
    EdgeFate if_false = edge_fate(&e->walk, 1, scratch);
    if (if_true == EDGE_NEVER && if_false == EDGE_NEVER) {
        LLVMBuildUnreachable(e->builder);
    } else if (if_false == EDGE_NEVER) {
        follow_edge(e, edges[0].target, if_true);
    } else if (if_true == EDGE_NEVER) {
        follow_edge(e, edges[1].target, if_false);
    } else {
        LLVMBasicBlockRef yes = way_to(e, edges[0].target, if_true);
        LLVMValueRef truth = value_as(e, e->values[node->selector], FORM_BOOLEAN);
        if (e->unit->program->blocks.items[node->block].exit.is_rare) {
            ir_require(e, ir_not(e, truth), yes);
            follow_edge(e, edges[1].target, if_false);
        } else {
            LLVMBuildCondBr(e->builder, truth, yes, way_to(e, edges[1].target, if_false));
        }
    }
}

static void lower_goto(Emitter *e, Fact *scratch) {
    EdgeFate fate = edge_fate(&e->walk, 0, scratch);
    if (fate == EDGE_NEVER)
        LLVMBuildUnreachable(e->builder);
    else
        follow_edge(e, e->walk.node->edges.items[0].target, fate);
}

static LLVMValueRef latest_call(Emitter *e) {
    LLVMValueRef address = ir_element(e, e->i32, call_top(e), ir_i64(e, -1));
    return ir_load(e, e->i32, address, on_call_stack);
}

typedef struct {
    uint32_t key, target;
    EdgeFate fate;

} Case;

typedef VECTOR(Case) Cases;

// Far more targets may lie in other regions than one function can afford blocks for. They share
// one way out, which finds the region and its entry in a table.
static LLVMBasicBlockRef way_out_by_table(Emitter *e, LLVMValueRef selector, const Cases *cases) {
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    FOR_EACH (item, *cases) {
        lowest = item->key < lowest ? item->key : lowest;
        highest = item->key > highest ? item->key : highest;
    }
    LLVMTypeRef row =
        LLVMStructTypeInContext(e->context, (LLVMTypeRef[]){e->ptr, e->i32}, 2, false);
    uint32_t count = highest - lowest + 1;
    LLVMValueRef *rows = NEW_ARRAY(LLVMValueRef, count);
    for (uint32_t i = 0; i < count; i++)
        rows[i] = LLVMConstNull(row);
    FOR_EACH (item, *cases) {
        LLVMValueRef fields[] = {
            region_function(e, e->version, e->version->region_of[item->target]),
            ir_i32(e, e->version->entry_number[item->target])};
        rows[item->key - lowest] = LLVMConstStructInContext(e->context, fields, 2, false);
    }
    LLVMValueRef table = private_global(e, "targets", LLVMConstArray2(row, rows, count), true);
    free((void *)rows);

    LLVMBasicBlockRef from = ir_here(e);
    LLVMBasicBlockRef way = ir_block(e, "far");
    ir_move_to(e, way);
    LLVMValueRef address =
        ir_element(e, row, table, ir_binary(e, LLVMSub, selector, ir_i32(e, lowest)));
    LLVMValueRef found = LLVMBuildLoad2(e->builder, row, address, "");
    leave_region_for(e, LLVMBuildExtractValue(e->builder, found, 0, ""),
                     LLVMBuildExtractValue(e->builder, found, 1, ""));
    ir_move_to(e, from);
    return way;
}

static void add_cases(Emitter *e, LLVMValueRef instruction, const Cases *cases) {
    FOR_EACH (item, *cases)
        LLVMAddCase(instruction, ir_i32(e, item->key), way_to(e, item->target, item->fate));
}

// Any label that has no case of its own goes the way of the late one.
static LLVMValueRef select_late(Emitter *e, LLVMValueRef label, const Cases *near,
                                const Cases *far) {
    ir_store(e, label, ir_external(e, "tp_late_code", sizeof(TpLateCode)), in_machine);
    LLVMValueRef is_known = ir_i1(e, false);
    FOR_EACH (item, *near)
        is_known = ir_or(e, is_known, ir_icmp(e, LLVMIntEQ, label, ir_i32(e, item->key)));
    FOR_EACH (item, *far)
        is_known = ir_or(e, is_known, ir_icmp(e, LLVMIntEQ, label, ir_i32(e, item->key)));
    return ir_select(e, is_known, label, ir_i32(e, e->unit->program->late_label));
}

// Both a computed jump and a return are a switch over just the places that they can reach.
static void lower_switch(Emitter *e, Fact *scratch) {
    const Node *node = e->walk.node;
    bool returns = node->kind == NODE_RETURN;
    bool may_be_late = false;
    Cases near = {0};
    Cases far = {0};
    for (uint32_t i = 0; i < node->edges.count; i++) {
        Edge edge = node->edges.items[i];
        uint32_t call = e->unit->flow->nodes.items[edge.target].call;
        EdgeFate fate = edge_fate(&e->walk, i, scratch);
        bool is_far = fate == EDGE_STAYS && e->version->region_of[edge.target] != e->region;
        Cases *cases = is_far ? &far : &near;
        if (fate == EDGE_NEVER)
            continue;
        may_be_late |= is_late_edge(e->unit->flow, &edge);
        PUSH(*cases, (Case){returns ? e->unit->site_of_call[call] : edge.label, edge.target, fate});
    }
    LLVMValueRef selector =
        returns ? latest_call(e)
                : ir_cast(e, LLVMTrunc, value_as(e, e->values[node->selector], FORM_BOXED), e->i32);
    if (may_be_late)
        selector = select_late(e, selector, &near, &far);
    LLVMValueRef instruction;
    if (far.count > MAX_FAR_CASES) {
        instruction =
            LLVMBuildSwitch(e->builder, selector, way_out_by_table(e, selector, &far), near.count);
    } else {
        instruction = begin_switch(e, selector, near.count + far.count);
        add_cases(e, instruction, &far);
    }
    add_cases(e, instruction, &near);
    VECTOR_FREE(near);
    VECTOR_FREE(far);
}

static int return_slots_of(const Emitter *e, const Node *node) {
    return (int)return_slots(e->unit->flow, &e->unit->flow->calls.items[node->call]);
}

void pop_return_site(Emitter *e) {
    move_calls(e, -return_slots_of(e, e->walk.node));
}

static void push_return_site(Emitter *e, const Node *node) {
    LLVMValueRef top = move_calls(e, return_slots_of(e, node));
    ir_store(e, ir_i32(e, e->unit->site_of_call[node->call]),
             ir_element(e, e->i32, top, ir_i64(e, -1)), on_call_stack);
}

void lower_exit(Emitter *e) {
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
    carry_extremes(e);
    if (node->kind == NODE_CALL)
        push_return_site(e, node);
    Fact *scratch = NEW_ARRAY(Fact, node->steps.count);
    if (node->kind == NODE_BRANCH)
        lower_branch(e, scratch);
    else if (node->kind == NODE_SWITCH || node->kind == NODE_RETURN)
        lower_switch(e, scratch);
    else
        lower_goto(e, scratch);
    free(scratch);
}

// How compiled code keeps the machine's state, calls the runtime, and fails.
#pragma once

#include "codegen/llvm/values.h"

#define PROGRAM_GLOBALS "tpost.globals"

LLVMValueRef stack_top(Emitter *e);
LLVMValueRef call_top(Emitter *e);
LLVMValueRef kept_top(Emitter *e);

// The number of pending calls, inlined ones included, as an i32.
LLVMValueRef call_depth(Emitter *e);

// Each moves the top by so many slots, and returns the new top.
LLVMValueRef move_stack(Emitter *e, int slots);
LLVMValueRef move_calls(Emitter *e, int slots);
LLVMValueRef move_kept(Emitter *e, int slots);

// A pointer in tp_machine, given its offset.
LLVMValueRef load_machine_field(Emitter *e, size_t offset);

uint32_t global_slot_count(const Flow *flow);
uint32_t global_slot_index(const Flow *flow, uint32_t global);
LLVMValueRef global_address(Emitter *e, uint32_t global);
LLVMValueRef referenced_global(Emitter *e, LLVMValueRef index); // one of the program's own

// Brings tp_machine up to date, as anything that may allocate or fail requires.
void sync_machine(Emitter *e);

// The part of that which also passes from region to region.
void sync_kept(Emitter *e);

// Calls an operation's function from the table, on operands that have been checked.
Value call_operation(Emitter *e, OpCode op, const Operand *operands);

// For a call that has just been made, which may allocate, and change this one list or map.
void limit_writes_to(Emitter *e, LLVMValueRef call, Fact container);

// The site of the step being lowered.
LLVMValueRef current_site(Emitter *e);

// Starts a block that reports an error unless the condition holds. Returns the block to go on in
// afterwards, or NULL, having done nothing, if the condition is always true.
LLVMBasicBlockRef begin_failure(Emitter *e, LLVMValueRef condition);

// `function` is one of runtime/core/fail.h that takes no arguments.
void fail_unless(Emitter *e, LLVMValueRef condition, const char *function);

void check_types(Emitter *e, Operand operand, TpTypes expected);

// An uncleared cell. It must be well formed before anything else is allocated or boxed.
LLVMValueRef allocate_cell(Emitter *e, TpSpace space, uint32_t size);

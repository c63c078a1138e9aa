// How compiled code keeps the machine's state: its stacks and its globals.
#pragma once

#include "codegen/llvm/emitter.h"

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

// The site of the step being lowered.
LLVMValueRef current_site(Emitter *e);

// Brings tp_machine up to date, as anything that may allocate or fail requires.
void sync_machine(Emitter *e);

// The part of that which also passes from region to region.
void sync_kept(Emitter *e);

// Slots and variables, within and between regions and versions.
#pragma once

#include "codegen/llvm/values.h"

Value read_slot(Emitter *e, uint32_t slot);
Value read_variable(Emitter *e, uint32_t variable);
// The alloca for one form of the slot or variable that a step reads.
LLVMValueRef input_home(Emitter *e, const Step *input, Form form);
void enter_from_memory(Emitter *e, uint32_t node);
void write_outputs(Emitter *e);
void follow_edge(Emitter *e, uint32_t target, EdgeFate fate);
// Leaves for any successor in another region, given as a function and an entry number.
void leave_region_for(Emitter *e, LLVMValueRef region, LLVMValueRef entry);

// Puts what the current node started with in memory, where the other version can find it.
void store_inputs(Emitter *e);
void store_variable(Emitter *e, uint32_t variable);
// One of those: a slot, or else a variable.
Value stored_input(Emitter *e, uint32_t slot, uint32_t variable, Fact fact);

// These go on at a node whose inputs are in memory.
void transfer_control(Emitter *e, const Version *version, uint32_t node);
void leave_fast_version(Emitter *e, uint32_t node);

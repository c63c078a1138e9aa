// Slots and variables, within and between regions, and the way out when a guard fails.
#pragma once

#include "codegen/llvm/values.h"

Value read_slot(Emitter *e, uint32_t slot);
Value read_variable(Emitter *e, uint32_t variable);
void enter_from_memory(Emitter *e, uint32_t node);
void write_outputs(Emitter *e);
void go_to_node(Emitter *e, uint32_t target);
// Leaves for any successor in another region, given as a function and an entry number.
void leave_region_for(Emitter *e, LLVMValueRef region, LLVMValueRef entry);
// Runs the current node again in the fallback version, unless the condition holds.
void guard(Emitter *e, LLVMValueRef condition);

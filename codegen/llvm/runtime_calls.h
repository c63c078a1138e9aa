// How compiled code calls the runtime, and fails.
#pragma once

#include "codegen/llvm/machine_state.h"
#include "codegen/llvm/values.h"

// Calls an operation's function from the table, on operands that have been checked.
Value call_operation(Emitter *e, OpCode op, const Operand *operands);

// For a call that has just been made, which may allocate, and change this one list or map.
void limit_writes_to(Emitter *e, LLVMValueRef call, Fact container);

// Starts a block that reports an error unless the condition holds. Returns the block to go on in
// afterwards, or NULL, having done nothing, if the condition is always true.
LLVMBasicBlockRef begin_failure(Emitter *e, LLVMValueRef condition);

// `function` is one of runtime/core/fail.h that takes no arguments.
void fail_unless(Emitter *e, LLVMValueRef condition, const char *function);

void check_types(Emitter *e, Operand operand, TpTypes expected);

// An uncleared cell. It must be well formed before anything else is allocated or boxed.
LLVMValueRef allocate_cell(Emitter *e, TpSpace space, uint32_t size);

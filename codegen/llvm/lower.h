// The parts of lowering, by the file that holds them.
#pragma once

#include "codegen/llvm/machine.h"

// module.c. The first module also gets `main` and the program's tables, so it must come last.
LLVMModuleRef lower_module(Unit *unit, uint32_t index, LLVMContextRef context,
                           const Target *target);

// tables.c
void define_program(Emitter *e);
LLVMValueRef frame_layouts(Emitter *e);

// region.c
LLVMValueRef region_function(Emitter *e, const Version *version, uint32_t region);
void lower_region(Emitter *e, Version *version, uint32_t index);

// exits.c
void lower_exit(Emitter *e);
void pop_return_site(Emitter *e);
// A switch that is known to match one of its cases.
LLVMValueRef begin_switch(Emitter *e, LLVMValueRef selector, uint32_t cases);

// state.c: slots and variables, within and between regions.
Value read_slot(Emitter *e, uint32_t slot);
Value read_variable(Emitter *e, uint32_t variable);
void enter_from_memory(Emitter *e, uint32_t node);
void write_outputs(Emitter *e);
void go_to_node(Emitter *e, uint32_t target);
// Leaves for any successor in another region, given as a function and an entry number.
void leave_region_for(Emitter *e, LLVMValueRef region, LLVMValueRef entry);
// Runs the current node again in the fallback version, unless the condition holds.
void guard(Emitter *e, LLVMValueRef condition);

// steps.c. False if the step never completes.
bool lower_step(Emitter *e, uint32_t index);

// numbers.c: the pure operations that give a number, and `parse`.
Value lower_arithmetic(Emitter *e, const Step *step, const Operand *operands, Fact result);

// doubles.c and integers.c: the same on one representation. The latter may decline with NULL.
Value double_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result);
LLVMValueRef integer_arithmetic(Emitter *e, const Step *step, Operand a, Operand b, Fact result);
LLVMValueRef integer_remainder(Emitter *e, LLVMValueRef a, LLVMValueRef b, Fact left, Fact right);
// Guards that an integer lies within the bounds of `wanted`, where `known` does not ensure it.
void guard_bounds(Emitter *e, LLVMValueRef integer, Fact known, Fact wanted);

// compare.c
LLVMValueRef lower_order(Emitter *e, OpCode op, Operand a, Operand b);
LLVMValueRef lower_equality(Emitter *e, const Step *step, Operand a, Operand b);

// constants.c
LLVMValueRef text_constant(Emitter *e, const char *bytes, size_t length);
LLVMValueRef private_global(Emitter *e, const char *name, LLVMValueRef initializer, bool constant);
Value lower_constant(Emitter *e, const Constant *constant, uint32_t group);

// lists.c
TpSpace list_space(const Emitter *e, uint32_t group);
Value allocate_list(Emitter *e, uint32_t group, const Value *items, uint32_t count);
Value lower_access(Emitter *e, OpCode op, const Operand *operands);
void lower_push(Emitter *e, Operand operand, Operand item);
Value lower_pop(Emitter *e, Operand operand);
Value lower_length(Emitter *e, const Operand *container);
Value lower_fill(Emitter *e, const Operand *operands, uint32_t group);

// foreign.c. Checks the operands itself.
Value lower_foreign_call(Emitter *e, uint32_t index, const Operand *operands);

// debug.c. Without -g, these do nothing.
void debug_begin_module(Emitter *e);
void debug_begin_function(Emitter *e, const char *name, Position position);
void debug_locate(Emitter *e, Position position);
void debug_end_module(Emitter *e);

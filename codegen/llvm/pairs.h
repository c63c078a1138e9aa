// Tuples that take no cell; see runtime/heap/record_object.h.
#pragma once

#include "codegen/llvm/values.h"

// Whether a group's tuples are pairs wherever their items allow. Any may be in a cell all the same.
bool holds_pairs(const Analysis *analysis, uint32_t group);

// A pointer, for two integers. Those that do not fit go to `otherwise`.
LLVMValueRef make_pair(Emitter *e, const Operand *items, LLVMBasicBlockRef otherwise);

// An integer. A tuple that lies in a cell goes to `otherwise`.
LLVMValueRef pair_item(Emitter *e, LLVMValueRef tuple, uint32_t index, LLVMBasicBlockRef otherwise);

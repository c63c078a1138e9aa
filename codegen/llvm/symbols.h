// The globals and functions that a module defines or refers to.
#pragma once

#include "codegen/llvm/emitter.h"

#define FRAME_LAYOUTS "tpost.frames"

LLVMValueRef private_global(Emitter *e, const char *name, LLVMValueRef initializer, bool constant);
LLVMValueRef text_constant(Emitter *e, const char *bytes, size_t length);
LLVMValueRef frame_layouts(Emitter *e);

void name_region(const Emitter *e, const Version *version, uint32_t region, char name[32]);
LLVMValueRef region_function(Emitter *e, const Version *version, uint32_t region);

void add_unwind_table(Emitter *e, LLVMValueRef function);

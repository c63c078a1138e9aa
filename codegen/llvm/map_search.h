// Finding a key in a map that is no record.
#pragma once

#include "codegen/llvm/values.h"

// The address of the key's TpEntry, or null. LLVM merges this with an earlier search for the same
// key, such as that of a `has` before a `get`, unless a key has been added or deleted in between.
LLVMValueRef find_entry(Emitter *e, LLVMValueRef map, Operand key);

// A uint32_t of a TpMap, as an i64.
LLVMValueRef load_map_field(Emitter *e, LLVMValueRef map, size_t offset);

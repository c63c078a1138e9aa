// Where the fields of records and tuples lie, and in what form; see runtime/heap/record_object.h.
#pragma once

#include "codegen/llvm/values.h"

// A record or a tuple.
typedef struct {
    LLVMValueRef address;
    const Group *group;
    uint32_t root;
    uint32_t header_size;
    bool may_be_pair;
    uint32_t integers; // these two are as in a TpShape
    uint64_t guess;
} Cell;

// Without an address yet.
Cell cell_in_group(const Emitter *e, uint32_t group);
Cell open_cell(Emitter *e, Operand container);

Memory field_memory(Cell cell, uint32_t field);
Memory header_memory(Cell cell);
LLVMValueRef field_address(Emitter *e, Cell cell, uint32_t field);

Value load_field(Emitter *e, Cell cell, uint32_t field, Fact result);
Value load_computed_field(Emitter *e, Cell cell, LLVMValueRef field, Fact result);

// A value as the field holds it, for store_field. Making it may allocate.
Value field_contents(Emitter *e, Cell cell, uint32_t field, Operand item);
void store_field(Emitter *e, Cell cell, uint32_t field, Value contents);

// A table of TpShape.
LLVMValueRef shape_table(Emitter *e);

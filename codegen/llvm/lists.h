// Lists, created and accessed inline in their group's own format.
#pragma once

#include "codegen/llvm/values.h"

TpSpace list_space(const Emitter *e, uint32_t group);
// In the general version, the bit of the guess that decides the format of a group's lists, or 0.
uint64_t doubtful_group(const Emitter *e, uint32_t group);
// Likewise for the list that a step makes or opens.
uint64_t doubtful_format(const Emitter *e, const Step *step, const Operand *operands);

Value allocate_list(Emitter *e, uint32_t group, const Value *items, uint32_t count);
Value lower_access(Emitter *e, OpCode op, const Operand *operands);
// Fails as a `get` or `set` of a list does.
void report_access(Emitter *e, OpCode op, const Operand *operands);
// An item that the list is known to have.
Value lower_item(Emitter *e, Operand operand, uint32_t index);
void lower_push(Emitter *e, Operand operand, Operand item);
Value lower_pop(Emitter *e, Operand operand);
Value lower_length(Emitter *e, const Operand *container);
Value lower_delete(Emitter *e, const Operand *operands);
Value lower_sort(Emitter *e, const Operand *list);
// `function` makes a list in a given space from two operands.
Value lower_creation(Emitter *e, const char *function, const Operand *operands, uint32_t group);

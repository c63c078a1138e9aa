// Maps and lists whose fields lie at fixed offsets; see runtime/heap/record_object.h.
#pragma once

#include "codegen/llvm/values.h"

// STEP_MAKE_LIST and STEP_MAKE_MAP, in any layout.
Value lower_make(Emitter *e, const Step *step, const Operand *operands);

bool works_on_fields(const Emitter *e, const Step *step, const Operand *operands);
Value lower_field_operation(Emitter *e, const Step *step, const Operand *operands, Fact result);

// An item that a list or a tuple is known to have.
Value lower_known_item(Emitter *e, Operand list, uint32_t index, Fact result);
Value lower_tomap(Emitter *e, const Step *step, const Operand *list);

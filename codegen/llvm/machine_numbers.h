// The operations of frontend/graph/machine_operations.def.
#pragma once

#include "codegen/llvm/values.h"

Value lower_machine_operation(Emitter *e, OpCode op, const Operand *operands, Fact result);

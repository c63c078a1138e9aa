// The general case of each instruction: all that its handler leaves to the runtime. Each function
// works on the instruction at tp_machine.site, and expects tp_machine to be up to date.
#pragma once

#include "interpreter/bytecode.h"

// Checks the inputs from the top down, and gives the result of the function in the row.
TpValue apply_operation(Bytecode *bytecode, const Code *code, const TpValue *top);

// The same for an operation of PURITY_STACK, which leaves its result on the stack.
void apply_on_stack(const Operation *row);

void apply_foreign(Bytecode *bytecode, uint32_t index);

// Reports the first instruction in the segment that found the stack empty.
_Noreturn void fail_underflow(Bytecode *bytecode, const TpValue *top);

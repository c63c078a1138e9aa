// The stacks, as the REPL shows and restores them.
#pragma once

#include "runtime/core/value.h"

// The globals with the current stack, and with the array of those that were current before it.
typedef struct {
    TpValue *current, *outer;
} TsrpStacks;

void tsrp_show_stack(TsrpStacks stacks);
void tsrp_remember_stacks(TsrpStacks stacks);

// Puts back what was last remembered, or else an empty stack.
void tsrp_restore_stacks(TsrpStacks stacks);

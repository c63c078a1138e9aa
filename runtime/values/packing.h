// For operations of PURITY_STACK that leave more values than their row says.
#pragma once

#include "runtime/core/value.h"

// Fails if that would take the stack past its limit.
void tp_push_values(const TpValue *values, uint32_t count);

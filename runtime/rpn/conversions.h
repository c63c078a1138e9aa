#pragma once

#include "runtime/core/value.h"

// Like rpn_number, but it gives null for a value that is none.
TpValue rpn_try_number(TpValue value);

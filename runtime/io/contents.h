// A descriptor's contents as a string of the program's.
#pragma once

#include "runtime/core/value.h"

// TP_MISSING on failure, with the cause in errno.
TpValue tp_read_to_end(int descriptor);

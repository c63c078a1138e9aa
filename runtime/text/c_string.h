// Strings on their way to the system, which ends them at the first NUL.
#pragma once

#include "runtime/core/value.h"

// A NUL-terminated copy on the collected heap, which lives as long as the C stack points into it.
// Fails if the string holds a NUL; `role` says what the string is for, as in "a path".
char *tp_c_string(TpValue string, const char *role);

// Only the check.
void tp_refuse_nul(TpValue string, const char *role);

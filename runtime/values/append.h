// Appending in place. Where compiled code knows that it holds the only reference to a
// string, `concat` may change that string instead of making another.
//
// Such a string is marked TP_STRING_GROWING, and has room behind its bytes that is all its own.
// Only tp_append makes one, and compiled code calls tp_finish_growing before it lets a second
// reference arise. In between the string is only looked at; see codegen/flow/appends.c.
#pragma once

#include "runtime/heap/string_object.h"

// `concat`, for a left operand that is not needed any more.
TpValue tp_append(TpValue a, TpValue b);

void tp_finish_growing(TpString *string);

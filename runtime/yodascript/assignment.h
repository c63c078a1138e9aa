// The words that make, change, test and remove places. See words.def.
#pragma once

#include "runtime/core/value.h"

void ys_assign(void);
void ys_increment(void);
void ys_decrement(void);
void ys_is_defined(void);
void ys_delete(void);
void ys_list_push(void);
void ys_list_resize(void);

// `+=` and the like, given the operator's function and the types that it takes.
void ys_update(TpValue (*operator)(TpValue, TpValue), TpTypes types);

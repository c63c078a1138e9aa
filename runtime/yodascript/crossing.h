// The way into and out of a specialised region, which keeps its variables to itself and assumes
// their types. See frontend/yodascript/specialiser/regions.c.
#pragma once

#include "runtime/core/value.h"

// Comes first.
void ys_begin_entry(void);

// Whether no variable of that name is visible.
TpValue ys_is_unbound(TpValue reference);

// The value of a variable, or false unless it is no alias and no other of this entry is the same.
TpValue ys_import(TpValue reference);

// Checking the types in a container takes time that the region may never win back, as when a short
// loop looks at a long list. So checks are paid for by the steps of general code. This gives
// whether a list or an object can still be afforded.
TpValue ys_afford(TpValue container);

void ys_export(TpValue value, TpValue reference);
void ys_export_item(TpValue value);

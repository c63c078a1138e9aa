// The order of `compare` and `sort`.
#pragma once

#include "runtime/heap/list_object.h"

enum {
    TP_ORDERED_TYPES = TP_TYPE_NUMBER | TP_TYPE_STRING | TP_TYPE_LIST
};

// Negative, zero or positive. Fails at items that have no order, and where it would never end.
int tp_compare_lists(const TpList *a, const TpList *b);

// Fails if the list, or any list within it, holds itself.
void tp_refuse_cycles(const TpList *list);

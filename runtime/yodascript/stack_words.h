// The words that rearrange or show the stack, or turn one kind of item into another. See words.def.
#pragma once

#include "runtime/core/value.h"

void ys_fetch_top(void);
void ys_typeof(void);
void ys_refstr(void);
void ys_refer(void);
void ys_global_ref(void);
void ys_list_reserve(void);
void ys_list_stack(void);
void ys_split(void);
void ys_dup(void);
void ys_dupn(void);
void ys_swap(void);
void ys_drop(void);
void ys_drop_all(void);
void ys_stklen(void);
void ys_reverse_stack(void);
void ys_show_stack(void);
void ys_show_variables(void);
void ys_reset(void);
void ys_define(void);

// Writes an item as the shell and `stack` do.
void ys_show_item(const TpValue *item);

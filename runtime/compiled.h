// What only compiled code calls.
#pragma once

#include "runtime/values/list.h"

// The failures of runtime/core/fail.h that programs have most checks for. Taking the site and the
// top of the call stack as arguments makes each check's failing side a single call.
_Noreturn void tp_fail_operand_at(uint32_t site, uint32_t *call_top, TpValue found,
                                  TpTypes expected);
_Noreturn void tp_fail_access_at(uint32_t site, uint32_t *call_top, TpValue container,
                                 TpValue stored, TpValue key, TpTypes expected);
_Noreturn void tp_fail_index_at(uint32_t site, uint32_t *call_top, TpList *list, int64_t index);

// A deep copy of a list literal. `spaces` has the TpSpace for each level of nesting.
TpValue tp_copy_literal(const TpList *literal, const uint8_t *spaces);

// tp_from_integer, while tp_machine is not up to date. The stack holds roots up to `roots_end`.
TpValue tp_box_integer(TpTypes type, uint64_t bits, TpValue *roots_end);

// Lists and objects are values, but most copies are never made, and no count is kept at run time:
//
// - A shape that is never changed in place is shared freely.
// - A stack item, a variable or a loop may borrow a container, if nothing of its shape is changed
//   for as long as it lasts. The clock tells that, since all code is expanded where it runs.
// - A lambda's own variable is moved into its result.
#pragma once

#include "frontend/yodascript/specialiser/emit.h"

static inline Value borrowed(Value value) {
    value.is_borrowed = may_be(value, YS_CONTAINER);
    return value;
}

// A value that may be kept for good: a copy, if need be.
Value owned(Specialiser *s, Value value);

// A value that may wait while other code runs, until end_loan. `site` remembers how that went.
Value lend(Specialiser *s, Value value, uint32_t site);
void end_loan(Specialiser *s, Value value);

// To be called for each change of a container in place.
void will_change(Specialiser *s, uint32_t shape);

// A part of a container, which must exist.
Value fetch_part(Specialiser *s, Value container, Value key, Type type);

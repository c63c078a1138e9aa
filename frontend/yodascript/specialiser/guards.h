// Tests at run time that a value from general code is of the type that a region has assumed.
#pragma once

#include "frontend/yodascript/specialiser/emit.h"

// The value may be anything. Goes to the label unless it is of the type, at every depth.
void require_type(Specialiser *s, Value value, Type type, uint32_t otherwise);

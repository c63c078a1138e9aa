// Operators and conversions. For a few pairs of types, each is the machine's own instruction
// behind any test that is needed; for many, the runtime decides.
#pragma once

#include "frontend/tsrp/translator.h"

// Pushes the result. For the complement, both operands are the same.
void operate(Translator *t, TsrpOperator op, Value a, Value b);

// To a number type or a string, from any value that has a text.
Value convert(Translator *t, Value value, TpTypes type);

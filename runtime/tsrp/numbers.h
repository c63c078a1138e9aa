// Any of TSRP's numbers as a C number, converted as by a type's name.
#pragma once

#include "runtime/tsrp/types.h"
#include "runtime/values/machine_numbers.h"

// For an integer type. The bits are extended to 64.
uint64_t tsrp_as_integer(TpValue number, TpTypes type);

double tsrp_as_double(TpValue number);
float tsrp_as_float(TpValue number);

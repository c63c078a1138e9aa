#pragma once

#include "runtime/core/dialect.h"

extern const TpDialect ys_dialect;

// Arranges for one more reset of all colours to be written when the program ends.
void ys_owe_colour_reset(void);

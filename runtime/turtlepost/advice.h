// What a TurtlePost programmer probably meant, where an operation lacks the operands that it needs.
#pragma once

#include "runtime/core/dialect.h"

bool tp_turtlepost_advise(const TpMisuse *misuse, char *note, size_t size);

#pragma once

#include "runtime/core/dialect.h"

extern const TpDialect tp_turtlepost_dialect;

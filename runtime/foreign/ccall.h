// Calls through libffi, for a prototype that has already been parsed.
#pragma once

#include "runtime/foreign/prototype.h"

typedef struct TpForeignFunction TpForeignFunction;

// Fails if the library or the symbol is missing. The result may be passed to free.
TpForeignFunction *tp_foreign_prepare(const char *library, const TpPrototype *prototype);

// Pops the arguments from tp_machine.stack_top, and pushes any result.
void tp_foreign_call(TpForeignFunction *function);

// Calls through libffi, for a prototype that has already been parsed.
#pragma once

#include "runtime/core/value.h"
#include "runtime/foreign/prototype.h"

typedef struct TpForeignFunction TpForeignFunction;

// Fails if the library or the symbol is missing. The result may be passed to free.
TpForeignFunction *tp_foreign_prepare(const char *library, const TpPrototype *prototype);

// The same from two strings, of which the second is parsed. The runtime keeps the result.
TpForeignFunction *tp_foreign_function(TpValue library, TpValue prototype);

const TpPrototype *tp_foreign_prototype(const TpForeignFunction *function);

typedef union {
    uint64_t bits; // an integer or a bool, extended by its sign or by zeros
    double number; // also a float
    void *pointer;
} TpCValue;

// The call alone, for a language that converts its values itself.
TpCValue tp_foreign_invoke(TpForeignFunction *function, const TpCValue *arguments);

// Pops the arguments from tp_machine.stack_top, and pushes any result.
void tp_foreign_call(TpForeignFunction *function);

// Passing values to and from C. Both the libffi path and compiled direct calls go, in this order:
// find the function; for each argument from the last down, check its type and convert it; call;
// convert the result; release each pointer argument, from the last down.
#pragma once

#include "runtime/core/value.h"
#include "runtime/foreign/prototype.h"

// Fails if the library or the symbol is missing. The empty library name means libc.
void *tp_foreign_find(const char *library, const char *name);

// The types of value that a parameter accepts, or that a result may have.
TpTypes tp_foreign_types(TpCType type);

// The two's-complement bits of a number. Fails unless it is whole and within the type's range.
uint64_t tp_foreign_integer(TpValue number, TpCType type);

// Fails if the number is finite but too large for a float.
float tp_foreign_float(TpValue number);

// An argument of one of the three pointer types, and its release after the call, which copies a
// `double *` back into its list.
void *tp_foreign_pointer(TpValue value, TpCType type);
void tp_foreign_release(TpValue value, TpCType type, void *pointer);

// A double from C, where a NaN may have a payload that would pass for a tag.
static inline TpValue tp_foreign_number(double number) {
    return __builtin_isnan(number) ? TP_NAN : tp_from_number(number);
}

// A result of type TP_C_STRING or TP_C_POINTER.
TpValue tp_foreign_result(void *pointer, TpCType type);

// C prototypes, as `ccall` takes them.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    TP_C_VOID,
    TP_C_BOOL,
    TP_C_INT8,
    TP_C_UINT8,
    TP_C_INT16,
    TP_C_UINT16,
    TP_C_INT32,
    TP_C_UINT32,
    TP_C_INT64,
    TP_C_UINT64,
    TP_C_FLOAT,
    TP_C_DOUBLE,
    TP_C_STRING,  // char *
    TP_C_DOUBLES, // double *, as a parameter only
    TP_C_POINTER,
} TpCType;

enum {
    TP_MAX_PARAMETERS = 16,
    TP_MAX_SYMBOL = 256
};

typedef struct {
    char name[TP_MAX_SYMBOL];
    TpCType result;
    TpCType parameters[TP_MAX_PARAMETERS]; // as written, before any variadic promotion
    uint32_t parameter_count;
    uint32_t fixed_count; // of the parameters before the dots
    bool variadic;
} TpPrototype;

// On failure, writes what is wrong into `problem` and returns false.
bool tp_parse_prototype(const char *text, size_t length, TpPrototype *prototype, char *problem,
                        size_t problem_size);

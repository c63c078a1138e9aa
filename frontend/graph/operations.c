#include "frontend/graph/operations.h"

#include "runtime/core/operations.h"
#include "runtime/late_code.h"
#include "runtime/values/locals.h"
#include "runtime/values/machine_numbers.h"

#include <stddef.h>

// The table's short names.
enum {
    NOTHING = 0,
    NUMBER = TP_TYPE_NUMBER,
    BOOLEAN = TP_TYPE_BOOLEAN,
    NIL = TP_TYPE_NULL,
    GLOBAL = TP_TYPE_GLOBAL,
    LABEL = TP_TYPE_LABEL,
    STRING = TP_TYPE_STRING,
    LIST = TP_TYPE_LIST,
    MAP = TP_TYPE_MAP,
    INT8 = TP_TYPE_INT8,
    UINT8 = TP_TYPE_UINT8,
    INT16 = TP_TYPE_INT16,
    UINT16 = TP_TYPE_UINT16,
    INT32 = TP_TYPE_INT32,
    UINT32 = TP_TYPE_UINT32,
    INT64 = TP_TYPE_INT64,
    UINT64 = TP_TYPE_UINT64,
    INTEGER = TP_TYPE_INTEGERS,
    FLOAT = TP_TYPE_FLOAT,
    ANY = TP_TYPE_ANY,
};

#define NO_FUNCTION NULL

const Operation operations[OPERATION_COUNT] = {
#define OP(id, ...) OPERATION_ROW(__VA_ARGS__),
#define SHUFFLE(id, text, count, results)                                                          \
    {.name = (text),                                                                               \
     .purity = PURITY_SHUFFLE,                                                                     \
     .operands = {ANY, ANY, ANY},                                                                  \
     .operand_count = (count),                                                                     \
     .result_count = sizeof(results) - 1,                                                          \
     .order = (results)},
#include "frontend/graph/operations.def"
};

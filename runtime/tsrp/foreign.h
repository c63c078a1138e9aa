#pragma once

#include "runtime/foreign/prototype.h"
#include "runtime/tsrp/types.h"

static inline TpTypes tsrp_type_from_c(TpCType type) {
    static const TpTypes types[] = {
        [TP_C_VOID] = TSRP_UNSET,    [TP_C_BOOL] = TSRP_BOOL,     [TP_C_INT8] = TSRP_SBYTE,
        [TP_C_UINT8] = TSRP_BYTE,    [TP_C_INT16] = TSRP_SHORT,   [TP_C_UINT16] = TSRP_USHORT,
        [TP_C_INT32] = TSRP_INT,     [TP_C_UINT32] = TSRP_UINT,   [TP_C_INT64] = TSRP_LONG,
        [TP_C_UINT64] = TSRP_ULONG,  [TP_C_FLOAT] = TSRP_FLOAT,   [TP_C_DOUBLE] = TSRP_DOUBLE,
        [TP_C_STRING] = TSRP_STRING, [TP_C_DOUBLES] = TSRP_ARRAY, [TP_C_POINTER] = TSRP_ULONG,
    };
    return types[type];
}

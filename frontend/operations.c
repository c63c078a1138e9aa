#include "frontend/operations.h"

#include "support/memory.h"

const Operation operations[OPERATION_COUNT] = {
#define OP(id, name, operands, results, function, purity, help)                                    \
    {name,      operands, results, sizeof(operands) - 1, sizeof(results) - 1, PURITY_##purity,     \
     #function, help},
#include "frontend/operations.def"
#undef OP
};

OpCode operation_named(const char *name, size_t length) {
    static const uint8_t lengths[OPERATION_COUNT] = {
#define OP(id, name, ...) sizeof(name) - 1,
#include "frontend/operations.def"
#undef OP
    };
    for (OpCode op = 0; op < OPERATION_COUNT; op++)
        if (lengths[op] == length && operations[op].name[0] == name[0] &&
            memcmp(operations[op].name, name, length) == 0)
            return op;
    return OPERATION_COUNT;
}

TpTypes types_of_letter(char letter) {
    switch (letter) {
    case 'n': return TP_TYPE_NUMBER;
    case 'b': return TP_TYPE_BOOLEAN;
    case 's': return TP_TYPE_STRING;
    case 'l': return TP_TYPE_LIST;
    case 'm': return TP_TYPE_MAP;
    case 'g': return TP_TYPE_GLOBAL;
    case 'j': return TP_TYPE_LABEL;
    case 'a': return TP_TYPE_ANY;
    case 'q': return TP_TYPE_STRING | TP_TYPE_LIST;
    case 'c': return TP_TYPE_LIST | TP_TYPE_MAP;
    case 'z': return TP_TYPE_STRING | TP_TYPE_LIST | TP_TYPE_MAP;
    case 'o': return TP_TYPE_NUMBER | TP_TYPE_STRING;
    case 'N': return TP_TYPE_NUMBER | TP_TYPE_NULL;
    case 'S': return TP_TYPE_STRING | TP_TYPE_NULL;
    default: internal_error("no type has the letter '%c'", letter);
    }
}

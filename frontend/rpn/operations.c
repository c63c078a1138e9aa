#include "frontend/rpn/operations.h"

#include "runtime/rpn/operations.h"

#define GMP "-lgmp"
#define PCRE2 "-lpcre2-8"

enum {
    SMALL = TP_TYPE_INT64,
    INTEGER = RPN_TYPE_INTEGER,
    FLOAT = TP_TYPE_NUMBER,
    NUMBER = RPN_TYPE_NUMBER,
    BOOLEAN = TP_TYPE_BOOLEAN,
    TEXT = TP_TYPE_STRING,
    LIST = TP_TYPE_LIST,
    ANY = TP_TYPE_ANY,
};

const Operation rpn_operations[] = {
#define OWN(id, ...) OPERATION_ROW_WITH(__VA_ARGS__),
#include "frontend/rpn/operations.def"
};

#include "frontend/tsrp/operations.h"

#include "runtime/tsrp/operations.h"

const Operation tsrp_operations[] = {
#define OWN(id, library, purity, function, ...)                                                    \
    OPERATION_ROW_WITH(library, #function, purity, function, __VA_ARGS__),
#include "frontend/tsrp/operations.def"
};

#pragma once

#include "frontend/graph/operations.h"

enum {
    BEFORE_OWN_OPERATIONS = OPERATION_COUNT - 1,
#define OWN(id, ...) OWN_##id,
#include "frontend/tsrp/operations.def"
};

extern const Operation tsrp_operations[];

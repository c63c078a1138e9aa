// RPN's own diagnostic codes. Users rely on them: never renumber one.
#pragma once

#include "runtime/core/codes.h"

#define RPN_CODE_NO_FILE ((TpCode)300)
#define RPN_CODE_UNSET_VARIABLE ((TpCode)301)
#define RPN_CODE_UNFINISHED ((TpCode)302)
#define RPN_CODE_ZERO_DIVISOR ((TpCode)303)
#define RPN_CODE_TOO_LARGE ((TpCode)304)
#define RPN_CODE_END_OF_INPUT ((TpCode)305)
#define RPN_CODE_BAD_PATTERN ((TpCode)306)
#define RPN_CODE_BAD_REPLACEMENT ((TpCode)307)
#define RPN_CODE_MATCH_LIMIT ((TpCode)308)

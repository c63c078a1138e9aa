// TSRP's own diagnostic codes. Users rely on them: never renumber one.
#pragma once

#include "runtime/core/codes.h"

#define TSRP_CODE_STRAY_BRACE ((TpCode)200)
#define TSRP_CODE_UNCLOSED_BRACE ((TpCode)201)
#define TSRP_CODE_UNSET ((TpCode)202)
#define TSRP_CODE_DIVISION ((TpCode)203)
#define TSRP_CODE_FILE_STATE ((TpCode)204)
#define TSRP_CODE_CYCLE ((TpCode)205)

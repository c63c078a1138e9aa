// YodaScript's own diagnostic codes. Users rely on them: never renumber one.
#pragma once

#include "runtime/core/codes.h"

#define YS_CODE_BROKEN_REFERENCE ((TpCode)100)
#define YS_CODE_MISSING_MEMBER ((TpCode)101)
#define YS_CODE_NO_PLACE ((TpCode)102)
#define YS_CODE_BAD_PARAMETERS ((TpCode)103)
#define YS_CODE_TOO_MANY_ARGUMENTS ((TpCode)104)
#define YS_CODE_ERROR_WORD ((TpCode)105)
#define YS_CODE_PLUG_IN ((TpCode)106)
#define YS_CODE_UNCLOSED_MACRO ((TpCode)107)
#define YS_CODE_STRAY_BRACE ((TpCode)108)
#define YS_CODE_END_OF_INPUT ((TpCode)109)

// Python's regular expressions, compiled by PCRE2.
#pragma once

#include "runtime/core/value.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

typedef struct {
    pcre2_code *code;
    pcre2_match_data *match;
    uint32_t group_count;
} RpnPattern;

// Fails if the text is no pattern. The result lasts until the next call.
const RpnPattern *rpn_compile_pattern(TpValue text);

// Looks from `start` on, and leaves what it finds in the pattern's `match`.
bool rpn_find_match(const RpnPattern *pattern, TpValue text, size_t start, uint32_t options);

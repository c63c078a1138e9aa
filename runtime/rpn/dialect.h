#pragma once

#include "runtime/core/dialect.h"

extern const TpDialect rpn_dialect;

static inline bool rpn_ends_word(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '#';
}

uint32_t rpn_word_length(const char *text, uint32_t rest);

#pragma once

#include "runtime/core/dialect.h"

// The letters that may follow a backslash in a string, and then what each stands for.
#define TSRP_ESCAPES "nrt0\"\\\n\r\t\0\"\\"

enum {
    TSRP_ESCAPE_COUNT = 6
};

extern const TpDialect tp_tsrp_dialect;

// With its quotes, or 0 if it is not closed on its line.
uint32_t tsrp_string_length(const char *text, uint32_t rest);

uint32_t tsrp_token_length(const char *text, uint32_t rest);

// Set once a file has been opened, so that other programs need not carry it.
extern void (*tsrp_finish_files)(bool has_failed);

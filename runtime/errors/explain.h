// Asks the compiler why a program has failed. It analyses the source only then, in a process of its
// own, so a run that succeeds pays nothing and an executable carries no analysis.
#pragma once

#include "runtime/core/codes.h"
#include <stdint.h>

// The compiler's only argument. Its standard input is a TpFailure, the name of the language, and
// then the path and the text of each source file, each string behind its length as a uint32_t.
#define TP_EXPLAIN_OPTION "--explain-failure"

typedef struct {
    TpCode code;
    uint32_t position;
    uint32_t is_in_call;
} TpFailure;

// From now on, the compiler in tp_origin adds its notes to each error. If it is gone, there are
// none.
void tp_explain_failures(const char *language);

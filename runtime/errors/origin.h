// The compiler that a running program comes from. Nothing looks at it until there is an error.
#pragma once

#include "runtime/core/codes.h"

typedef struct {
    const char *compiler; // its path, beside which the catalogs of messages lie
    // Set by tp_explain_failures. Being a pointer, it leaves that code out of other executables.
    void (*explain)(TpCode code);
} TpOrigin;

// The compiler starts out as this very executable.
extern TpOrigin tp_origin;

void tp_set_compiler(const char *path);

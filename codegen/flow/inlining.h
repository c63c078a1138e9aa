// Decides which subroutines get a copy for each caller, and so facts for each caller's arguments.
#pragma once

#include "codegen/flow/subroutines.h"

typedef struct {
    bool is_inlined;
    bool is_unrolled; // it is small and recursive, so it is inlined into itself once
    bool is_cloned;   // it is recursive, and each call from outside gets a procedure of its own
} Copying;

// By entry. The caller frees it.
Copying *plan_copying(const Subroutines *subroutines, bool enabled);

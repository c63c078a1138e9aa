// How each `local` is carried out.
//
// If a subroutine never writes a global before it has made it local, a call leaves that global as
// it found it. Then the caller keeps the value, and only if it has a use for it. Any other global
// lives in memory, and is saved and restored by the runtime.
#pragma once

#include "codegen/flow/subroutines.h"

typedef struct {
    bool *is_dynamic; // by global: the runtime saves it
    Digraph kept;     // from each entry to the globals that its callers keep
    bool *restores;   // by entry: the runtime may have something to restore when it returns
} Locals;

Locals plan_locals(const Subroutines *subroutines);
void locals_free(Locals *locals);

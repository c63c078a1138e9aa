// What the analyses can tell the author of a program.
#pragma once

#include "frontend/graph/program.h"
#include "frontend/source/diagnostics.h"

// Warns of operations that are certain to fail, and of globals that are never written.
void codegen_warn(const Program *program, Diagnostics *diagnostics);

// Where TurtlePost's names are defined.
#pragma once

#include "driver/lsp/snapshot.h"

// One mention of each name, in order: a label's declaration, and a global's first write, or its
// first use if it is never written by name.
Mentions find_definitions(const Sheet *sheets, uint32_t count);

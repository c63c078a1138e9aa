// The variables that a node reads and writes. A keep counts only once it is known to be needed.
#pragma once

#include "codegen/flow/flow.h"

// `reads` gets those that are read before any write.
void find_accesses(Flow *flow, const Node *node, Bitset reads, Bitset writes);

// Marks the keeps whose globals are live afterwards, and says whether any was new.
bool find_needed_keeps(Flow *flow);

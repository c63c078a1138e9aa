// What the facts about one flow graph allow the next to leave out.
#pragma once

#include "codegen/facts/infer.h"
#include "codegen/flow/places.h"
#include "support/table.h"

// By block, with nothing ruled out. The caller frees it.
Outcomes *any_outcomes(const Program *program);

// Narrows where computed exits can go, and with `for_branches`, conditional ones.
void observe_outcomes(Inference *inference, Outcomes *outcomes, bool for_branches);

// Turns each `read` or `write` of a known global into a plain load or store, and gives an `unpack`
// of a known length its effect. Returns the globals that references still reach.
SymbolSet resolve_references(Flow *flow, Inference *inference);

// An `unpack` of unknown length sends values through memory, which blurs the very facts that would
// show its length. So a length is assumed for each, and is proved if the facts then bear it out.
// `lengths` has corrections by position, which confirm_lengths adds when it returns false.
void assume_lengths(Flow *flow, const Table *lengths);
bool confirm_lengths(Inference *inference, Table *lengths);

// Removes the edges that are never taken. The nodes must be ordered again afterwards.
void prune_edges(Flow *flow, Inference *inference);

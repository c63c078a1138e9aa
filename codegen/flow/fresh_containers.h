// Fills and reads the containers that a node has just created, at compile time.
#pragma once

#include "codegen/flow/ssa_builder.h"

// Carries the action out if it creates or uses a fresh container, and says whether it did.
bool absorb_action(Builder *builder, Action action);

// How literal keys are matched. The index is NONE for NULL, or if it is out of range.
bool same_text(const Constant *a, const Constant *b);
uint32_t literal_index(const Constant *immediate, uint32_t length);

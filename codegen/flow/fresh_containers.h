// Fills and reads the containers that a node has just created, at compile time.
#pragma once

#include "codegen/flow/ssa_builder.h"

// Carries the action out if it creates or uses a fresh container, and says whether it did.
bool absorb_action(Builder *builder, Action action);

// Lists and objects are values, but a copy is put off until one side changes: a container that may
// have several holders is marked, and whoever wants to change a marked one takes a copy first.
#pragma once

#include "runtime/core/value.h"

// Notes that the value has one more holder, and returns it.
TpValue ys_share(TpValue value);

// A part of a container that is about to get a holder of its own.
TpValue ys_share_part(TpValue container, TpValue part);

// The container itself if it has one holder, and else a copy that may be changed.
TpValue ys_own(TpValue container);

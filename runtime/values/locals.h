// Globals that get their values back when a call returns. A call is known by its depth.
#pragma once

#include "runtime/core/machine.h"

// Does nothing at depth 0, or if that call has saved the global already.
void tp_save_global(uint32_t global, uint32_t depth);

// Restores what was saved at this depth or deeper. It is due when a call at or below
// tp_machine.return_floor returns.
void tp_restore_globals(uint32_t depth);

// `local`, where no call is inlined.
void tp_local(TpValue a);

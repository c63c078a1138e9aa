#include "runtime/core/machine.h"

TpMachine tp_machine = {.site = TP_NONE};
uint64_t tp_broken_guesses;

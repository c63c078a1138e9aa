#include "runtime/core/machine.h"

TpMachine tp_machine = {.site = TP_NONE};

// Finds the C compilers and linkers that are installed.
#pragma once

#include "support/vector.h"

typedef VECTOR(char *) Commands;

// The commands to try in turn, since a compiler may not work with a linker that is there. The last
// is the one whose failure is worth reporting. If CC is set, that is the only one.
Commands linker_commands(void);

void commands_free(Commands *commands);

// An executable that has no name in the file system, and so needs no cleaning up.
#pragma once

#include "support/text.h"

// Returns a descriptor to pass to fexecve, or reports a failure and returns -1.
int open_executable(Text contents);

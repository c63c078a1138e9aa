// Loads a compiled program into this process, which is many times quicker than linking it.
#pragma once

#include "support/text.h"

typedef int MainFunction(int count, char **arguments);

// Call once. Each process forked afterwards can load one program.
void jit_start(void);

// The object's references to the runtime go to this process's copy of it.
MainFunction *jit_load(const Text *object);

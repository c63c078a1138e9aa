// Holds back the signals that end a process while there are temporary files to remove. One that
// arrives meanwhile takes effect on release, so no handler has to clean up.
#pragma once

#include <signal.h>

// Calls nest.
void signals_hold(void);
void signals_release(void);

// While signals are held: the mask from before, for a child to start with.
const sigset_t *signals_original_mask(void);

// While signals are held: waits until a child changes state, and returns 0, or until a signal
// asks this process to end, and returns that. Such a signal stays pending.
int signals_wait(void);

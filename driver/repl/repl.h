// The interactive prompt: `tpost` with no arguments.
#pragma once

// Reads and runs entries until the input ends, and returns the exit status.
int repl_run(void);

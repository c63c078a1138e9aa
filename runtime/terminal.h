// The terminal's mode and colour, which a program may change and must leave as it found them.
#pragma once

// Undoes what `key` and `color` did. It is safe in a signal handler, and does not flush output.
void tp_restore_terminal(void);

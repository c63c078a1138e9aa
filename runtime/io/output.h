// The program's standard output, which has a buffer of its own, apart from C's stdout.
#pragma once

#include "runtime/io/descriptor.h"

void tp_write(const char *bytes, size_t length);

// Writes out what is buffered here and in C's stdout. A closed pipe ends the process quietly, and
// any other failure is a run-time error.
void tp_flush(void);

// Whether the last byte given to tp_write or printed was something other than a line end.
bool tp_output_is_mid_line(void);

// Like tp_flush, but a failure only sets errno. The output is dropped either way.
bool tp_try_flush(void);

bool tp_output_is_terminal(void);

// Calls the dialect's on_end, and returns its answer.
bool tp_announce_end(bool failed);

// Flushes output, and puts the terminal back.
void tp_finish_output(void);

// Does that, and ends the process.
_Noreturn void tp_exit(int status);

// Comes before each call of a C function, to keep the program's output in order with what C
// writes to stdout.
// Compiled code calls tp_foreign_enter only when tp_foreign_must_enter is set; nothing needs to
// follow the call, since the runtime flushes C's stdout before it next writes.
extern bool tp_foreign_must_enter;
void tp_foreign_enter(void);

// The program's standard input, which has a buffer of its own, apart from C's stdin.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The next line, without its LF, CRLF or CR; false at the end of input. The bytes stay valid until
// the next read. A REPL without a terminal reads its entries with this, to share them with `input`.
bool tp_read_line(const char **bytes, size_t *length);

// The end of input is final until this is called, as a REPL on a terminal does between entries.
void tp_resume_input(void);

// Gives back what has been read ahead, if the input can seek, so that another process sees it.
void tp_unread_input(void);

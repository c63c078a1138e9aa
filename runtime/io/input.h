// The program's standard input, which has a buffer of its own, apart from C's stdin. A byte order
// mark at its start is skipped, and has UTF-16 and UTF-32 decoded; other bytes pass unchanged.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

// The next line, without its LF, CRLF or CR; false at the end of input. The bytes stay valid until
// the next read. A REPL without a terminal reads its entries with this, to share them with `input`.
bool tp_read_line(const char **bytes, size_t *length);

// All that is left, as a string. If nothing has been read yet, that is exact, with any mark.
TpValue tp_read_rest(void);

// The end of input is final until this is called, as a REPL on a terminal does between entries.
void tp_resume_input(void);

// Gives back what has been read ahead, if the input can seek, so that another process sees it.
// Exiting does that too.
void tp_unread_input(void);

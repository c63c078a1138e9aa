// The program's standard input, which has a buffer of its own, apart from C's stdin. A byte order
// mark at its start is skipped, and has UTF-16 and UTF-32 decoded; other bytes pass unchanged.
#pragma once

#include "runtime/core/value.h"
#include "runtime/io/terminal.h"

#include <stddef.h>

// The next line, without its LF, CRLF or CR; false at the end of input. The bytes stay valid until
// the next read. A REPL without a terminal reads its entries with this, to share them with `input`.
bool tp_read_line(const char **bytes, size_t *length);

// The same, where only a LF ends a line.
bool tp_read_line_to_lf(const char **bytes, size_t *length);

// The same for one character or invalid byte, which may be a line end.
bool tp_read_character(const char **bytes, size_t *length);

// -1 at the end of input.
int tp_read_byte(TpInputMode mode);

// All that is left, as a string. If nothing has been read yet, that is exact, with any mark.
TpValue tp_read_rest(void);

// The end of input is final until this is called, as a REPL on a terminal does between entries.
void tp_resume_input(void);

// For a line editor, which reads the terminal itself between a program's reads. The first hands
// over what has been read ahead, which stays valid until the next read. The second takes back what
// the editor has not used.
size_t tp_take_read_ahead(const char **bytes);
void tp_return_read_ahead(const char *bytes, size_t length);

// Gives back what has been read ahead, if the input can seek, so that another process sees it.
// Exiting does that too.
void tp_unread_input(void);

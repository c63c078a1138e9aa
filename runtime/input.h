// The program's standard input, which has a buffer of its own, apart from C's stdin.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The next line, without its LF, CRLF or CR; false at the end of input. The bytes stay valid until
// the next read. A REPL without a terminal reads its entries with this, to share them with `input`.
bool tp_read_line(const char **bytes, size_t *length);

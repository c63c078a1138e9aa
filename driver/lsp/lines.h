// Between offsets and the protocol's positions, whose lines end in LF, CRLF or CR, and whose
// columns count UTF-16 code units.
#pragma once

#include "driver/lsp/json.h"
#include "support/vector.h"

#include <stdbool.h>

typedef struct {
    const char *text;
    uint32_t length;
    Indices starts;
    bool lost_mark; // the client's text has a byte order mark before this one
} Lines;

Lines lines_of(const char *text, uint32_t length);
void lines_free(Lines *lines);

// NONE if the position is malformed. One past the end of its line, or of the text, means that end.
uint32_t lines_offset(const Lines *lines, const json_t *position);

json_t *lines_range(const Lines *lines, uint32_t offset, uint32_t length);

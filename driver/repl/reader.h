// Gathers lines into entries, from a terminal or a pipe, and parses them.
#pragma once

#include "driver/repl/editor.h"

typedef struct {
    const Language *language;
    Program *program;
    Diagnostics *diagnostics;
    Editor *editor; // NULL without a terminal
    Text prompt, entry;
    uint32_t lines_read;
} EntryReader;

// Within tp_run. PARSE_INCOMPLETE means that no input is left, or that tp_interrupted is set.
ParseStatus read_entry(EntryReader *reader);

void entry_reader_free(EntryReader *reader);

// What sets the entries of an interactive session apart from a file.
#pragma once

#include "frontend/turtlepost/parse.h"

// Whether text that is being typed needs another line. It grows a line at a time, so without its
// last line it did.
bool entry_is_open(const char *bytes, size_t length);

// Goes between the two passes. Gives the entry the labels of earlier ones, and makes it skip a
// subroutine that it only defines.
void link_entry(Parse *parse, uint32_t first_label, Position start);

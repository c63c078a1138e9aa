// Which programs a TurtlePost file is part of. An included file may use the names of the file that
// includes it, so it makes sense only there, and nothing in it says where that is.
#pragma once

#include "driver/lsp/workspace.h"

// Notes what the document's text includes.
void note_inclusions(Document *document);

// Notes what the files on disk around the document include.
void scan_nearby_files(Workspace *workspace, const Document *document);

// Adds the main file of each program that the file at `path` is part of, unless it is there
// already. That may be the file itself.
void add_main_files(const Workspace *workspace, const char *path, Paths *mains);

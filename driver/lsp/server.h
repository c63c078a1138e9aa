// `tpost --lsp`: the Language Server Protocol on the standard streams.
#pragma once

#include "frontend/graph/language.h"

// Serves until the client leaves, and returns the exit status. A language, if given, is that of
// every document.
int lsp_serve(const Language *language);

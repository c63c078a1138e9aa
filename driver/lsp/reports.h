// Diagnostics: what `tpost check -Wall` would say of the text in the editor.
#pragma once

#include "driver/lsp/transport.h"
#include "driver/lsp/workspace.h"

// After a change to any file. `edited` may be NULL.
void note_change(Workspace *workspace, Document *edited);

// Checks one document that is at least this far from fresh, and publishes what is new. Returns
// whether there was one. `published` holds by URI what the client has been told.
bool check_one(Workspace *workspace, Freshness least, Transport *transport, json_t *published);

// Withdraws the diagnostics that no open document stands behind any more.
void withdraw_reports(const Workspace *workspace, Transport *transport, json_t *published);

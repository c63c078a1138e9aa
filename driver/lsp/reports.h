// Diagnostics: what `tpost check -Wall` would say of the text in the editor.
#pragma once

#include "driver/lsp/transport.h"
#include "driver/lsp/workspace.h"

// After a change to the text of a document, which affects those that share a program with it.
void note_edit(Workspace *workspace, Document *edited);

// After a file has come, gone or changed on disk, which may affect any document.
void note_other_change(Workspace *workspace);

// Checks one document that is at least this far from fresh, and publishes what is new. Returns
// whether there was one. `published` holds by URI what the client has been told.
bool check_one(Workspace *workspace, Freshness least, Transport *transport, json_t *published);

// Withdraws the diagnostics that no open document stands behind any more.
void withdraw_reports(const Workspace *workspace, Transport *transport, json_t *published);

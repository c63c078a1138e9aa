// A program parsed from the workspace's text as it is now, with the protocol's view of its files.
#pragma once

#include "driver/lsp/lines.h"
#include "driver/lsp/workspace.h"

typedef struct {
    TpSourceFile source;
    char *path; // canonical
    char *uri;
    Lines lines;
} Sheet;

// It must stay at one address.
typedef struct {
    const Language *language;
    Program program;
    Diagnostics diagnostics;
    bool is_sound;
    VECTOR(Sheet) sheets; // by source file
} Snapshot;

void snapshot_take(Snapshot *snapshot, const Workspace *workspace, const Language *language,
                   const char *main_path);

// Of the first program that the document is part of. Returns the document's sheet, or NULL if its
// text is refused as source.
const Sheet *snapshot_around(Snapshot *snapshot, const Workspace *workspace,
                             const Document *document);

void snapshot_free(Snapshot *snapshot);

const Sheet *sheet_at(const Snapshot *snapshot, Position position);

// The protocol's Range and Location for a stretch of the sheet.
json_t *range_in(const Sheet *sheet, Position position, uint32_t length);
json_t *location_in(const Sheet *sheet, Position position, uint32_t length);

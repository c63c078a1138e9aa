// The questions that a client may ask about an open document. Each answer is a result of the
// protocol, and NULL stands for null.
#pragma once

#include "driver/lsp/snapshot.h"

typedef struct {
    Workspace *workspace;
    const Document *document;
    const json_t *params;
    const Snapshot *snapshot; // of a program that the document is part of
    const Sheet *sheet;       // the document's
    uint32_t offset;          // of the cursor, if the question has one
    Text refusal;             // why there is no answer, if the user is to be told
} Request;

json_t *answer_hover(Request *request);
json_t *answer_completion(Request *request);

// For TurtlePost only.
json_t *answer_definition(Request *request);
json_t *answer_references(Request *request);
json_t *answer_prepare_rename(Request *request);
json_t *answer_rename(Request *request);
json_t *answer_outline(Request *request);

// The labels and globals of every open TurtlePost program whose names hold the query.
json_t *find_symbols(const Workspace *workspace, const char *query);

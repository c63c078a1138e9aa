// The documents that the client has open. Their text takes the place of the files on disk.
#pragma once

#include "driver/lsp/json.h"
#include "frontend/graph/language.h"
#include "frontend/turtlepost/mentions.h"

// One file includes another. Both paths are canonical.
typedef struct {
    char *from, *to;
} Inclusion;

typedef VECTOR(Inclusion) Inclusions;

typedef enum {
    CHECKED,
    MAY_BE_AFFECTED, // by a change to another file
    EDITED,
} Freshness;

typedef struct {
    char *uri, *path;
    const Language *language;
    Text text;
    json_int_t version;

    Inclusions inclusions; // includers.c: of its present text

    // reports.c
    Freshness freshness;
    Names files;     // the paths of the program that it was last checked in
    json_t *reports; // by URI, the diagnostics of that program
} Document;

typedef struct {
    const Language *language; // of every document, or NULL
    Paths folders;
    VECTOR(Document) documents;
    Inclusions on_disk; // includers.c: of the files around the documents
} Workspace;

// These take the parameters of the protocol's messages. Those that return a document return NULL
// if the parameters are malformed or name no open one.
void workspace_set_folders(Workspace *workspace, const json_t *params);
Document *workspace_find(const Workspace *workspace, const json_t *params);
Document *workspace_open(Workspace *workspace, const json_t *params);
Document *workspace_change(Workspace *workspace, const json_t *params);

void workspace_close(Workspace *workspace, Document *document);

// NULL unless the file with this canonical path is open.
Document *document_at(const Workspace *workspace, const char *path);

void inclusions_free(Inclusions *inclusions);
void workspace_free(Workspace *workspace);

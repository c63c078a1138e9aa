#include "driver/lsp/reports.h"

#include "codegen/warnings/warnings.h"
#include "driver/lsp/snapshot.h"

enum {
    SEVERITY_ERROR = 1,
    SEVERITY_WARNING = 2,
};

static void doubt(Document *document) {
    if (document && document->freshness == CHECKED)
        document->freshness = MAY_BE_AFFECTED;
}

void note_edit(Workspace *workspace, Document *edited) {
    edited->freshness = EDITED;
    FOR_EACH (document, workspace->documents)
        if (names_get(&document->files, edited->path, strlen(edited->path)) != NONE)
            doubt(document);
}

void note_other_change(Workspace *workspace) {
    FOR_EACH (document, workspace->documents)
        doubt(document);
}

// An edit may have brought other documents into the program.
static void note_files(const Workspace *workspace, Document *document, const Snapshot *snapshot) {
    names_free(&document->files);
    FOR_EACH (sheet, snapshot->sheets) {
        if (names_get(&document->files, sheet->path, strlen(sheet->path)) == NONE)
            names_add(&document->files, sheet->path, strlen(sheet->path), 0);
        if (document->freshness == EDITED)
            doubt(document_at(workspace, sheet->path));
    }
}

static json_t *message_with_notes(const Diagnostic *diagnostic) {
    Text text = {0};
    text_append(&text, diagnostic->message.bytes, diagnostic->message.length);
    Text notes = diagnostic->notes;
    for (size_t at = 0; at < notes.length; at += strlen(notes.bytes + at) + 1)
        text_print(&text, "\nnote: %s", notes.bytes + at);
    json_t *message = string_of(text.bytes, text.length);
    text_free(&text);
    return message;
}

static json_t *token_range(const Snapshot *snapshot, const Sheet *sheet, Position position) {
    uint32_t offset = position - sheet->source.start;
    uint32_t rest = sheet->source.length - offset;
    const TpDialect *dialect = snapshot->program.sources.dialect;
    return range_in(sheet, position,
                    rest ? dialect->token_length(sheet->source.text + offset, rest) : 0);
}

// One that is about no place goes at the start of the document.
static void add_reports(Document *document, const Snapshot *snapshot, const DiagnosticList *list,
                        int severity) {
    FOR_EACH (diagnostic, list->kept) {
        const Sheet *sheet =
            diagnostic->position == NONE ? NULL : sheet_at(snapshot, diagnostic->position);
        json_t *range = sheet ? token_range(snapshot, sheet, diagnostic->position)
                              : json_pack("{s:{s:i, s:i}, s:{s:i, s:i}}", "start", "line", 0,
                                          "character", 0, "end", "line", 0, "character", 0);
        json_array_append_new(array_under(document->reports, sheet ? sheet->uri : document->uri),
                              json_pack("{s:o, s:i, s:o, s:s, s:o}", "range", range, "severity",
                                        severity, "code", json_sprintf("TP%04d", diagnostic->code),
                                        "source", "tpost", "message",
                                        message_with_notes(diagnostic)));
    }
}

static void check(const Workspace *workspace, Document *document) {
    Snapshot snapshot;
    snapshot_around(&snapshot, workspace, document);
    if (snapshot.is_sound)
        warn_of_mistakes(snapshot.language, &snapshot.program, WARN_OF_LIKELY,
                         &snapshot.diagnostics);
    json_decref(document->reports);
    document->reports = json_pack("{s:[]}", document->uri);
    add_reports(document, &snapshot, &snapshot.diagnostics.errors, SEVERITY_ERROR);
    add_reports(document, &snapshot, &snapshot.diagnostics.warnings, SEVERITY_WARNING);
    note_files(workspace, document, &snapshot);
    document->freshness = CHECKED;
    snapshot_free(&snapshot);
}

static const Document *document_with(const Workspace *workspace, const char *uri) {
    FOR_EACH (document, workspace->documents)
        if (strcmp(document->uri, uri) == 0)
            return document;
    return NULL;
}

// Releases the diagnostics.
static void publish(Transport *transport, const char *uri, const Document *document,
                    json_t *diagnostics) {
    json_t *params = json_pack("{s:s, s:o}", "uri", uri, "diagnostics", diagnostics);
    if (document)
        json_object_set_new(params, "version", json_integer(document->version));
    transport_send(transport, json_pack("{s:s, s:o}", "method", "textDocument/publishDiagnostics",
                                        "params", params));
}

// An open file gets its diagnostics from its own check, and any other from the latest that found
// some.
static void publish_reports(const Workspace *workspace, const Document *document, bool was_edited,
                            Transport *transport, json_t *published) {
    const char *uri = NULL;
    json_t *diagnostics = NULL;
    json_object_foreach(document->reports, uri, diagnostics) {
        const Document *owner = document_with(workspace, uri);
        bool is_new = !json_equal(diagnostics, json_object_get(published, uri));
        if (owner == document ? is_new || was_edited : is_new && !owner) {
            json_object_set(published, uri, diagnostics);
            publish(transport, uri, owner, json_incref(diagnostics));
        }
    }
}

static bool is_reported(const Workspace *workspace, const char *uri) {
    FOR_EACH (document, workspace->documents)
        if (json_object_get(document->reports, uri))
            return true;
    return document_with(workspace, uri);
}

void withdraw_reports(const Workspace *workspace, Transport *transport, json_t *published) {
    const char *uri = NULL;
    json_t *diagnostics = NULL;
    void *next = NULL;
    json_object_foreach_safe(published, next, uri, diagnostics) {
        if (!is_reported(workspace, uri)) {
            publish(transport, uri, NULL, json_array());
            json_object_del(published, uri);
        }
    }
}

bool check_one(Workspace *workspace, Freshness least, Transport *transport, json_t *published) {
    Document *stalest = NULL;
    FOR_EACH (document, workspace->documents)
        if (document->freshness >= least && (!stalest || document->freshness > stalest->freshness))
            stalest = document;
    if (!stalest)
        return false;
    bool was_edited = stalest->freshness == EDITED;
    check(workspace, stalest);
    publish_reports(workspace, stalest, was_edited, transport, published);
    withdraw_reports(workspace, transport, published);
    return true;
}

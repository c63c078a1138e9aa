#include "driver/lsp/snapshot.h"

#include "driver/lsp/includers.h"
#include "driver/lsp/uri.h"

static bool starts_with_mark(const char *text) {
    return strncmp(text, "\uFEFF", strlen("\uFEFF")) == 0;
}

static Sheet make_sheet(const Workspace *workspace, TpSourceFile source) {
    Sheet sheet = {source, canonical_path(source.path), NULL, lines_of(source.text, source.length)};
    const Document *document = document_at(workspace, sheet.path);
    sheet.uri =
        document ? copy_bytes(document->uri, strlen(document->uri)) : uri_of_path(sheet.path);
    sheet.lines.lost_mark =
        document && starts_with_mark(document->text.bytes) && !starts_with_mark(source.text);
    return sheet;
}

void snapshot_take(Snapshot *snapshot, const Workspace *workspace, const Language *language,
                   const char *main_path) {
    *snapshot =
        (Snapshot){.language = language, .diagnostics = {.sources = &snapshot->program.sources}};
    VECTOR(GivenFile) given = {0};
    FOR_EACH (document, workspace->documents)
        PUSH(given, (GivenFile){document->path, document->text.bytes, document->text.length});
    Sources *sources = &snapshot->program.sources;
    sources->given = (GivenFiles){.files = given.items, .count = given.count};
    snapshot->is_sound =
        language->parse(&snapshot->program, (ParseOptions){.path = main_path, .warn = true},
                        &snapshot->diagnostics);
    sources->given = (GivenFiles){0};
    VECTOR_FREE(given);
    FOR_EACH (source, sources->files)
        PUSH(snapshot->sheets, make_sheet(workspace, *source));
}

static const Sheet *sheet_of(const Snapshot *snapshot, const Document *document) {
    FOR_EACH (sheet, snapshot->sheets)
        if (strcmp(sheet->path, document->path) == 0)
            return sheet;
    return NULL;
}

const Sheet *snapshot_around(Snapshot *snapshot, const Workspace *workspace,
                             const Document *document) {
    Paths mains = {0};
    add_main_files(workspace, document->path, &mains);
    snapshot_take(snapshot, workspace, document->language, mains.items[0]);
    // What was found on disk may be out of date.
    if (!sheet_of(snapshot, document) && strcmp(mains.items[0], document->path) != 0) {
        snapshot_free(snapshot);
        snapshot_take(snapshot, workspace, document->language, document->path);
    }
    paths_free(&mains);
    return sheet_of(snapshot, document);
}

void snapshot_free(Snapshot *snapshot) {
    FOR_EACH (sheet, snapshot->sheets) {
        free(sheet->path);
        free(sheet->uri);
        lines_free(&sheet->lines);
    }
    VECTOR_FREE(snapshot->sheets);
    diagnostics_clear(&snapshot->diagnostics);
    program_free(&snapshot->program);
}

const Sheet *sheet_at(const Snapshot *snapshot, Position position) {
    return &snapshot->sheets.items[sources_locate(&snapshot->program.sources, position).file];
}

json_t *range_in(const Sheet *sheet, Position position, uint32_t length) {
    return lines_range(&sheet->lines, position - sheet->source.start, length);
}

json_t *location_in(const Sheet *sheet, Position position, uint32_t length) {
    return json_pack("{s:s, s:o}", "uri", sheet->uri, "range", range_in(sheet, position, length));
}

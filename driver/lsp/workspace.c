#include "driver/lsp/workspace.h"

#include "driver/lsp/lines.h"
#include "driver/lsp/uri.h"
#include "frontend/languages.h"

static void add_folder(Workspace *workspace, const char *uri) {
    if (uri)
        PUSH(workspace->folders, path_of_uri(uri));
}

void workspace_set_folders(Workspace *workspace, const json_t *params) {
    add_folder(workspace, string_member(params, "rootUri"));
    const json_t *folders = member(params, "workspaceFolders");
    for (size_t i = 0; i < json_array_size(folders); i++)
        add_folder(workspace, string_member(json_array_get(folders, i), "uri"));
}

Document *workspace_find(const Workspace *workspace, const json_t *params) {
    const char *uri = string_member(params, "textDocument.uri");
    FOR_EACH (document, workspace->documents)
        if (uri && strcmp(document->uri, uri) == 0)
            return document;
    return NULL;
}

Document *document_at(const Workspace *workspace, const char *path) {
    FOR_EACH (document, workspace->documents)
        if (strcmp(document->path, path) == 0)
            return document;
    return NULL;
}

// As for the command, an extension decides. Without one, the editor may know the language by its
// name or by its extension.
static const Language *choose_language(const char *uri, const char *id) {
    const char *extension = strrchr(uri, '.');
    const Language *language = language_of_file(uri);
    if (!id || (extension && strcmp(extension, language->extension) == 0))
        return language;
    for (const Language *const *other = languages; *other; other++)
        if (strcmp(id, (*other)->name) == 0 || strcmp(id, (*other)->extension + 1) == 0)
            return *other;
    return language;
}

static void replace_text(Document *document, size_t start, size_t end, const json_t *string) {
    Text old = document->text;
    document->text = (Text){0};
    if (start)
        text_append(&document->text, old.bytes, start);
    text_append(&document->text, json_string_value(string), json_string_length(string));
    if (end < old.length)
        text_append(&document->text, old.bytes + end, old.length - end);
    text_free(&old);
}

Document *workspace_open(Workspace *workspace, const json_t *params) {
    const char *uri = string_member(params, "textDocument.uri");
    const json_t *text = member(params, "textDocument.text");
    if (!uri || !json_is_string(text))
        return NULL;
    Document *earlier = workspace_find(workspace, params);
    if (earlier)
        workspace_close(workspace, earlier);
    const char *id = string_member(params, "textDocument.languageId");
    Document document = {
        .uri = copy_bytes(uri, strlen(uri)),
        .path = path_of_uri(uri),
        .language = workspace->language ? workspace->language : choose_language(uri, id),
        .version = json_integer_value(member(params, "textDocument.version")),
    };
    replace_text(&document, 0, 0, text);
    PUSH(workspace->documents, document);
    return &LAST(workspace->documents);
}

static void apply_change(Document *document, const json_t *change) {
    const json_t *range = member(change, "range");
    uint32_t start = 0;
    uint32_t end = (uint32_t)document->text.length;
    if (range && !json_is_null(range)) {
        Lines lines = lines_of(document->text.bytes, end);
        start = lines_offset(&lines, member(range, "start"));
        end = lines_offset(&lines, member(range, "end"));
        lines_free(&lines);
    }
    if (start <= end && end != NONE && string_member(change, "text"))
        replace_text(document, start, end, member(change, "text"));
}

Document *workspace_change(Workspace *workspace, const json_t *params) {
    Document *document = workspace_find(workspace, params);
    if (!document)
        return NULL;
    const json_t *changes = member(params, "contentChanges");
    for (size_t i = 0; i < json_array_size(changes); i++)
        apply_change(document, json_array_get(changes, i));
    document->version = json_integer_value(member(params, "textDocument.version"));
    return document;
}

void inclusions_free(Inclusions *inclusions) {
    FOR_EACH (inclusion, *inclusions) {
        free(inclusion->from);
        free(inclusion->to);
    }
    VECTOR_FREE(*inclusions);
}

void workspace_close(Workspace *workspace, Document *document) {
    free(document->uri);
    free(document->path);
    text_free(&document->text);
    inclusions_free(&document->inclusions);
    names_free(&document->files);
    json_decref(document->reports);
    *document = POP(workspace->documents);
}

void workspace_free(Workspace *workspace) {
    while (workspace->documents.count)
        workspace_close(workspace, &LAST(workspace->documents));
    VECTOR_FREE(workspace->documents);
    inclusions_free(&workspace->on_disk);
    paths_free(&workspace->folders);
}

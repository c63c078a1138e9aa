// The labels and globals of a program, each at the place that defines it.
#include "driver/lsp/definitions.h"
#include "driver/lsp/requests.h"
#include "frontend/languages.h"

enum {
    KIND_FUNCTION = 12,
    KIND_VARIABLE = 13,
};

static json_t *symbol_of(const Sheet *sheet, Token token) {
    uint32_t length = token_name(token).length + 1;
    return json_pack("{s:o, s:i, s:o}", "name", string_of(token.text, length), "kind",
                     token.kind == TOKEN_GLOBAL ? KIND_VARIABLE : KIND_FUNCTION, "location",
                     location_in(sheet, token.position, length));
}

json_t *answer_outline(Request *request) {
    json_t *symbols = json_array();
    Mentions definitions = find_definitions(request->sheet, 1);
    FOR_EACH (definition, definitions)
        json_array_append_new(symbols, symbol_of(request->sheet, definition->token));
    VECTOR_FREE(definitions);
    return symbols;
}

// Programs may share files, so `listed` holds the paths and offsets of the symbols so far.
static void add_symbols(json_t *symbols, const Snapshot *snapshot, const char *query,
                        Names *listed) {
    Mentions definitions = find_definitions(snapshot->sheets.items, snapshot->sheets.count);
    FOR_EACH (definition, definitions) {
        Token token = definition->token;
        const Sheet *sheet = sheet_at(snapshot, token.position);
        char *name = copy_bytes(token.text, token.length);
        Text place = {0};
        text_print(&place, "%u %s", token.position - sheet->source.start, sheet->path);
        if (strcasestr(name, query) && names_get(listed, place.bytes, place.length) == NONE) {
            names_add(listed, place.bytes, place.length, 0);
            json_array_append_new(symbols, symbol_of(sheet, token));
        }
        text_free(&place);
        free(name);
    }
    VECTOR_FREE(definitions);
}

json_t *find_symbols(const Workspace *workspace, const char *query) {
    json_t *symbols = json_array();
    Names listed = {0};
    FOR_EACH (document, workspace->documents) {
        if (document->language != &turtlepost_language)
            continue;
        Snapshot snapshot;
        snapshot_around(&snapshot, workspace, document);
        add_symbols(symbols, &snapshot, query, &listed);
        snapshot_free(&snapshot);
    }
    names_free(&listed);
    return symbols;
}

#include "driver/lsp/definitions.h"

#include "driver/lsp/requests.h"
#include "driver/lsp/uri.h"

static int compare_positions(const void *a, const void *b) {
    Position first = ((const Mention *)a)->token.position;
    Position second = ((const Mention *)b)->token.position;
    return (first > second) - (first < second);
}

static void consider(Mentions *definitions, Names *indices, Mention mention) {
    uint32_t length = token_name(mention.token).length + 1;
    uint32_t index = names_get(indices, mention.token.text, length);
    if (index >= definitions->count)
        names_add(indices, mention.token.text, length, PUSH(*definitions, mention));
    else if (mention.defines && !definitions->items[index].defines)
        definitions->items[index] = mention;
}

Mentions find_definitions(const Sheet *sheets, uint32_t count) {
    Mentions definitions = {0};
    Names indices = {0};
    for (uint32_t i = 0; i < count; i++) {
        Mentions mentions = find_mentions(sheets[i].source);
        FOR_EACH (mention, mentions)
            if (mention->token.kind != TOKEN_LABEL)
                consider(&definitions, &indices, *mention);
        VECTOR_FREE(mentions);
    }
    names_free(&indices);
    if (definitions.count)
        qsort(definitions.items, definitions.count, sizeof(Mention), compare_positions);
    return definitions;
}

static json_t *locate_name(const Snapshot *snapshot, Token name) {
    json_t *location = NULL;
    Mentions definitions = find_definitions(snapshot->sheets.items, snapshot->sheets.count);
    FOR_EACH (definition, definitions) {
        Token token = definition->token;
        if (is_same_name(token, name))
            location = location_in(sheet_at(snapshot, token.position), token.position,
                                   token_name(token).length + 1);
    }
    VECTOR_FREE(definitions);
    return location;
}

static json_t *locate_file(const Snapshot *snapshot, const char *path) {
    json_t *location = NULL;
    char *canonical = canonical_path(path);
    FOR_EACH (sheet, snapshot->sheets)
        if (!location && strcmp(sheet->path, canonical) == 0)
            location = location_in(sheet, sheet->source.start, 0);
    free(canonical);
    return location;
}

json_t *answer_definition(Request *request) {
    const Sheet *sheet = request->sheet;
    Lexer rest;
    Token token = token_at(sheet->source, request->offset, &rest);
    if (token_is(token, "@end"))
        return location_in(sheet, sheet->source.start + sheet->source.length, 0);
    if (is_name(token))
        return locate_name(request->snapshot, token);
    char *path = included_path(token, rest);
    json_t *location = path ? locate_file(request->snapshot, path) : NULL;
    free(path);
    return location;
}

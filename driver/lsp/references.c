// Every use of a name, to list or to change. A file that uses it may be shared with other programs,
// so their files count too.
#include "driver/lsp/includers.h"
#include "driver/lsp/requests.h"

typedef struct {
    Request *request;
    Token name;
    Token new_name; // of length 0 unless renaming
    bool lists_definitions;
    json_t *found; // locations, or by URI the edits
    Paths mains;
    Names searched; // files
} Search;

static void add_use(Search *search, const Sheet *sheet, Mention mention) {
    Token name = token_name(mention.token);
    if (search->new_name.length) {
        Token replacement = token_name(search->new_name);
        json_array_append_new(array_under(search->found, sheet->uri),
                              json_pack("{s:o, s:o}", "range",
                                        range_in(sheet, mention.token.position + 1, name.length),
                                        "newText",
                                        string_of(replacement.text, replacement.length)));
    } else if (search->lists_definitions || mention.token.kind != TOKEN_DECLARATION) {
        json_array_append_new(search->found,
                              location_in(sheet, mention.token.position, name.length + 1));
    }
}

static bool is_clash(const Search *search, Token token) {
    return search->new_name.length && token.kind != TOKEN_LABEL &&
           is_same_name(token, search->new_name) && !is_same_name(token, search->name);
}

static void search_sheet(Search *search, const Sheet *sheet) {
    if (names_get(&search->searched, sheet->path, strlen(sheet->path)) != NONE)
        return;
    names_add(&search->searched, sheet->path, strlen(sheet->path), 0);
    Request *request = search->request;
    bool is_used = false;
    Mentions mentions = find_mentions(sheet->source);
    FOR_EACH (mention, mentions) {
        if (is_same_name(mention->token, search->name)) {
            add_use(search, sheet, *mention);
            is_used = true;
        }
        if (is_clash(search, mention->token) && !request->refusal.length)
            text_print(&request->refusal, "`%.*s` is already used in %s",
                       TOKEN_TEXT(search->new_name), sheet->path);
    }
    VECTOR_FREE(mentions);
    if (is_used && !token_is(search->name, "@end"))
        add_main_files(request->workspace, sheet->path, &search->mains);
}

// Each file has an `@end` of its own.
static json_t *search_programs(Search *search) {
    Request *request = search->request;
    scan_nearby_files(request->workspace, request->document);
    search_sheet(search, request->sheet);
    for (uint32_t i = 0; i < search->mains.count; i++) {
        Snapshot snapshot;
        snapshot_take(&snapshot, request->workspace, request->snapshot->language,
                      search->mains.items[i]);
        FOR_EACH (sheet, snapshot.sheets)
            search_sheet(search, sheet);
        snapshot_free(&snapshot);
    }
    paths_free(&search->mains);
    names_free(&search->searched);
    return search->found;
}

static Token token_at_cursor(const Request *request) {
    return token_at(request->sheet->source, request->offset, &(Lexer){0});
}

json_t *answer_references(Request *request) {
    Token name = token_at_cursor(request);
    if (!is_name(name))
        return NULL;
    return search_programs(&(Search){
        .request = request,
        .name = name,
        .lists_definitions = !json_is_false(member(request->params, "context.includeDeclaration")),
        .found = json_array(),
    });
}

static bool can_be_renamed(Token token) {
    return is_name(token) && (token.kind == TOKEN_GLOBAL || !token_is(token_name(token), "end"));
}

json_t *answer_prepare_rename(Request *request) {
    Token name = token_at_cursor(request);
    return can_be_renamed(name)
               ? range_in(request->sheet, name.position + 1, token_name(name).length)
               : NULL;
}

// The user may give the sigil or leave it out. A name must be one token even within a list.
static Token read_new_name(Text *spelling, Token old, const char *given) {
    text_print(spelling, "%c%s", old.text[0], given + (given[0] == old.text[0]));
    Lexer lexer = {.file = {.text = spelling->bytes, .length = (uint32_t)spelling->length},
                   .open_lists = 1};
    Token token = lexer_next(&lexer);
    bool is_sound = token.length == spelling->length && token.length > 1 &&
                    token.kind != TOKEN_DECLARATION && can_be_renamed(token);
    return is_sound ? token : (Token){0};
}

json_t *answer_rename(Request *request) {
    Token name = token_at_cursor(request);
    const char *given = string_member(request->params, "newName");
    if (!can_be_renamed(name) || !given) {
        text_print(&request->refusal, given ? "only your own labels and globals can be renamed"
                                            : "the new name is missing");
        return NULL;
    }
    Text spelling = {0};
    Token new_name = read_new_name(&spelling, name, given);
    json_t *edits = NULL;
    if (new_name.length)
        edits = json_pack(
            "{s:o}", "changes",
            search_programs(&(Search){
                .request = request, .name = name, .new_name = new_name, .found = json_object()}));
    else
        text_print(&request->refusal, "`%s` cannot be the name of a %s", spelling.bytes,
                   name.kind == TOKEN_GLOBAL ? "global" : "label");
    text_free(&spelling);
    return edits;
}

// The client picks from the items by what has been typed. Each says what it replaces, since
// clients do not know that a word may hold signs.
#include "driver/lsp/built_in.h"
#include "driver/lsp/requests.h"
#include "frontend/languages.h"

enum {
    KIND_FUNCTION = 3,
    KIND_VARIABLE = 6,
    KIND_KEYWORD = 14,
};

typedef struct {
    json_t *items;
    json_t *range;
    Names offered;
} Offers;

// Returns the item, or NULL if there is one of that name already.
static json_t *offer(Offers *offers, const char *name, size_t length, int kind) {
    if (names_get(&offers->offered, name, length) != NONE)
        return NULL;
    names_add(&offers->offered, name, length, 0);
    json_t *label = string_of(name, length);
    json_t *item = json_pack("{s:O, s:i, s:{s:O, s:o}}", "label", label, "kind", kind, "textEdit",
                             "range", offers->range, "newText", label);
    json_array_append_new(offers->items, item);
    return item;
}

static void offer_built_ins(Offers *offers, const Language *language) {
    uint32_t count = 0;
    const Word *words = language->words(&count);
    for (const Word *word = words; word < words + count; word++) {
        json_t *item = offer(offers, word->spelling, strlen(word->spelling), KIND_KEYWORD);
        json_object_set_new(item, "detail", json_sprintf("( %s )", word->effect));
        json_object_set_new(item, "documentation", json_string(word->help));
    }
}

// Those with the sigil of the token that is being typed, which is no name itself yet.
static void offer_names(Offers *offers, const Snapshot *snapshot, Token typed) {
    int kind = typed.text[0] == '@' ? KIND_FUNCTION : KIND_VARIABLE;
    FOR_EACH (sheet, snapshot->sheets) {
        Mentions mentions = find_mentions(sheet->source);
        FOR_EACH (mention, mentions) {
            Token token = mention->token;
            if (token.text[0] == typed.text[0] && token.kind != TOKEN_LABEL &&
                token.position != typed.position)
                offer(offers, token.text, token_name(token).length + 1, kind);
        }
        VECTOR_FREE(mentions);
    }
    if (kind == KIND_FUNCTION)
        offer(offers, "@end", strlen("@end"), kind);
}

static bool is_free_text(TokenKind kind) {
    return kind == TOKEN_STRING || kind == TOKEN_COMMENT || kind == TOKEN_UNCLOSED_STRING ||
           kind == TOKEN_UNCLOSED_COMMENT;
}

json_t *answer_completion(Request *request) {
    const Snapshot *snapshot = request->snapshot;
    TpSourceFile source = request->sheet->source;
    Token typed = {.text = ""};
    if (snapshot->language == &turtlepost_language && request->offset > 0)
        typed = token_at(source, request->offset - 1, &(Lexer){0});
    bool is_within = typed.position + typed.length >= source.start + request->offset;
    if (is_within && is_free_text(typed.kind))
        return json_array();
    bool has_sigil = is_within && (typed.text[0] == '@' || typed.text[0] == '&');
    uint32_t start =
        has_sigil ? typed.position - source.start : word_start(source, request->offset);
    Offers offers = {.items = json_array(),
                     .range = lines_range(&request->sheet->lines, start, request->offset - start)};
    if (has_sigil)
        offer_names(&offers, snapshot, typed);
    else
        offer_built_ins(&offers, snapshot->language);
    json_decref(offers.range);
    names_free(&offers.offered);
    return offers.items;
}

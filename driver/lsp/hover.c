#include "driver/lsp/built_in.h"
#include "driver/lsp/requests.h"
#include "driver/lsp/stack_types.h"
#include "frontend/languages.h"

static void start_paragraph(Text *text) {
    text_print(text, "%s", text->length ? "\n\n" : "");
}

// A word may have a row for each of its meanings.
static void describe_built_in(Text *text, const Language *language, const char *spelling,
                              uint32_t length) {
    uint32_t count = 0;
    const Word *words = language->words(&count);
    for (const Word *word = words; word < words + count; word++) {
        if (strlen(word->spelling) == length && memcmp(word->spelling, spelling, length) == 0) {
            start_paragraph(text);
            text_print(text, "```\n%s ( %s )\n```\n%s", word->spelling, word->effect, word->help);
        }
    }
}

// NONE unless the token names a label that the user has declared.
static uint32_t label_named(const Program *program, Token token) {
    if (!is_name(token) || token.kind == TOKEN_GLOBAL || token_is(token, "@end"))
        return NONE;
    for (uint32_t label = 0; label < program->labels.count; label++)
        if (token_is(token_name(token), program->labels.items[label].name))
            return label;
    return NONE;
}

static void describe_stack(Text *text, const StackTypes *types, Token token) {
    start_paragraph(text);
    if (!types->before.length)
        text_print(text, "This is never reached.");
    else
        text_print(text, "Stack%s: `%s`", token.kind == TOKEN_DECLARATION ? "" : " before",
                   types->before.bytes);
    if (types->after.length)
        text_print(text, "\n\nStack after: `%s`", types->after.bytes);
}

// A literal that is fused with the word after it has that word's position.
static void describe_code(Text *text, const Program *program, Token token, Token next) {
    bool may_be_fused =
        (token.kind == TOKEN_NUMBER || token.kind == TOKEN_STRING || is_name(token)) &&
        next.kind == TOKEN_WORD;
    uint32_t label = label_named(program, token);
    StackTypes types =
        find_stack_types(program, token.position, may_be_fused ? next.position : NONE, label);
    if (types.effect.length)
        text_print(text, "```\n@%s ( %s )\n```", program->labels.items[label].name,
                   types.effect.bytes);
    if (types.is_placed)
        describe_stack(text, &types, token);
    text_free(&types.before);
    text_free(&types.after);
    text_free(&types.effect);
}

static Stretch describe_turtlepost(Text *text, const Request *request) {
    const Program *program = &request->snapshot->program;
    Lexer rest;
    Token token = token_at(request->sheet->source, request->offset, &rest);
    if (token.kind == TOKEN_WORD)
        describe_built_in(text, &turtlepost_language, token.text, token.length);
    bool is_code = token.kind != TOKEN_END && token.kind != TOKEN_COMMENT;
    if (request->snapshot->is_sound && is_code)
        describe_code(text, program, token, lexer_next(&rest));
    return (Stretch){token.position - request->sheet->source.start, token.length};
}

json_t *answer_hover(Request *request) {
    const Snapshot *snapshot = request->snapshot;
    const Sheet *sheet = request->sheet;
    Text text = {0};
    Stretch word = {0};
    if (snapshot->language == &turtlepost_language) {
        word = describe_turtlepost(&text, request);
    } else {
        word = find_built_in(snapshot->language, snapshot->program.sources.dialect, sheet->source,
                             request->offset);
        describe_built_in(&text, snapshot->language, sheet->source.text + word.offset, word.length);
    }
    json_t *hover = NULL;
    if (text.length)
        hover = json_pack("{s:{s:s, s:o}, s:o}", "contents", "kind", "markdown", "value",
                          string_of(text.bytes, text.length), "range",
                          lines_range(&sheet->lines, word.offset, word.length));
    text_free(&text);
    return hover;
}

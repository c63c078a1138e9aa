#include "frontend/turtlepost/mentions.h"

#include "frontend/source/loader.h"
#include "frontend/turtlepost/literal.h"

static Token peek_code(Lexer lexer) {
    Token token = lexer_next(&lexer);
    while (token.kind == TOKEN_COMMENT)
        token = lexer_next(&lexer);
    return token;
}

Mentions find_mentions(TpSourceFile file) {
    Mentions mentions = {0};
    Lexer lexer = lexer_start(file);
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        if (token.kind == TOKEN_GLOBAL)
            PUSH(mentions, (Mention){token, token_is(peek_code(lexer), "write")});
        else if (token.kind == TOKEN_LABEL || token.kind == TOKEN_DECLARATION)
            PUSH(mentions, (Mention){token, token.kind == TOKEN_DECLARATION});
    }
    return mentions;
}

bool is_same_name(Token a, Token b) {
    Token first = token_name(a);
    Token second = token_name(b);
    return a.text[0] == b.text[0] && first.length == second.length &&
           memcmp(first.text, second.text, first.length) == 0;
}

Token token_at(TpSourceFile file, uint32_t offset, Lexer *rest) {
    Position position = file.start + offset;
    Lexer lexer = *rest = lexer_start(file);
    Token found = {.text = "", .position = position, .kind = TOKEN_END};
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END && token.position <= position;
         token = lexer_next(&lexer)) {
        if (position <= token.position + token.length) {
            found = token;
            *rest = lexer;
        }
    }
    return found;
}

char *included_path(Token token, Lexer rest) {
    if (token.kind != TOKEN_STRING || !token_is(peek_code(rest), "include"))
        return NULL;
    Diagnostics ignored = {0};
    Text path = {0};
    bool is_sound = literal_string(token, &path, &ignored) && path.length > 0;
    char *resolved = is_sound ? resolve_include(rest.file.path, path.bytes) : NULL;
    diagnostics_clear(&ignored);
    text_free(&path);
    return resolved;
}

Paths find_includes(TpSourceFile file) {
    Paths paths = {0};
    Lexer lexer = lexer_start(file);
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        char *path = included_path(token, lexer);
        if (path)
            PUSH(paths, path);
    }
    return paths;
}

void paths_free(Paths *paths) {
    FOR_EACH (path, *paths)
        free(*path);
    VECTOR_FREE(*paths);
}

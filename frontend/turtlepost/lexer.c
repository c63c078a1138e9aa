#include "frontend/turtlepost/lexer.h"

#include "frontend/source/encoding.h"
#include "runtime/core/utf8.h"

enum {
    MAX_SHOWN_LENGTH = 60
};

static bool at_end(const Lexer *lexer) {
    return lexer->offset == lexer->file.length;
}

static TpCharacter peek(const Lexer *lexer) {
    return tp_utf8_decode(lexer->file.text + lexer->offset, lexer->file.length - lexer->offset);
}

void lexer_skip_line(Lexer *lexer) {
    while (!at_end(lexer) && lexer->file.text[lexer->offset] != '\n')
        lexer->offset++;
}

Lexer lexer_start(TpSourceFile file) {
    Lexer lexer = {.file = file};
    if (file.length >= 2 && memcmp(file.text, "#!", 2) == 0)
        lexer_skip_line(&lexer);
    return lexer;
}

// A byte order mark turns up between tokens where files were joined.
static void skip_space(Lexer *lexer) {
    while (!at_end(lexer)) {
        TpCharacter character = peek(lexer);
        if (!tp_is_space(character.code_point) && character.code_point != BYTE_ORDER_MARK)
            return;
        lexer->offset += character.length;
    }
}

// Moves past the next quote or slash, whichever opened the token. Returns whether there was one.
static bool skip_delimited(Lexer *lexer) {
    char delimiter = lexer->file.text[lexer->offset++];
    while (!at_end(lexer)) {
        char byte = lexer->file.text[lexer->offset++];
        if (byte == delimiter)
            return true;
        if (delimiter == '"' && byte == '\\' && !at_end(lexer))
            lexer->offset++;
    }
    return false;
}

static void skip_word(Lexer *lexer) {
    while (!at_end(lexer)) {
        TpCharacter character = peek(lexer);
        if (tp_is_space(character.code_point) || (character.code_point == '}' && lexer->open_lists))
            return;
        lexer->offset += character.length;
    }
}

static bool starts_number(char byte) {
    return (byte >= '0' && byte <= '9') || byte == '.';
}

static TokenKind scan_word(Lexer *lexer) {
    const char *text = lexer->file.text + lexer->offset;
    skip_word(lexer);
    const char *last = lexer->file.text + lexer->offset - 1;
    if (text[0] == '&')
        return last > text ? TOKEN_GLOBAL : TOKEN_WORD;
    if (text[0] == '@')
        return *last == ':' ? TOKEN_DECLARATION : TOKEN_LABEL;
    bool has_sign = text[0] == '-' && last > text;
    return starts_number(text[has_sign]) ? TOKEN_NUMBER : TOKEN_WORD;
}

static TokenKind scan(Lexer *lexer) {
    if (at_end(lexer))
        return TOKEN_END;
    char first = lexer->file.text[lexer->offset];
    if (first == '"')
        return skip_delimited(lexer) ? TOKEN_STRING : TOKEN_UNCLOSED_STRING;
    if (first == '/')
        return skip_delimited(lexer) ? TOKEN_COMMENT : TOKEN_UNCLOSED_COMMENT;
    if (first == '{') {
        lexer->offset++;
        lexer->open_lists++;
        return TOKEN_LIST_START;
    }
    if (first == '}' && lexer->open_lists) {
        lexer->offset++;
        lexer->open_lists--;
        return TOKEN_LIST_END;
    }
    return scan_word(lexer);
}

Token lexer_next(Lexer *lexer) {
    skip_space(lexer);
    uint32_t start = lexer->offset;
    TokenKind kind = scan(lexer);
    return (Token){lexer->file.text + start, lexer->offset - start, lexer->file.start + start,
                   kind};
}

bool token_is(Token token, const char *text) {
    return token.length == strlen(text) && memcmp(token.text, text, token.length) == 0;
}

Token token_name(Token token) {
    token.text++;
    token.length -= token.kind == TOKEN_DECLARATION ? 2 : 1;
    return token;
}

int token_shown_length(Token token) {
    if (token.length <= MAX_SHOWN_LENGTH)
        return (int)token.length;
    int length = MAX_SHOWN_LENGTH;
    while ((token.text[length] & 0xC0) == 0x80)
        length--;
    return length;
}

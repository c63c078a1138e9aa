#include "frontend/tsrp/lexer.h"

#include "runtime/core/utf8.h"
#include "runtime/tsrp/dialect.h"

static uint32_t skip_spaces(const char *text, uint32_t length, uint32_t offset) {
    while (offset < length) {
        TpCharacter character = tp_utf8_decode(text + offset, length - offset);
        if (!tp_is_space(character.code_point))
            break;
        offset += character.length;
    }
    return offset;
}

static Lexeme lexeme_from(const char *text, uint32_t length, uint32_t offset) {
    offset = skip_spaces(text, length, offset);
    if (offset == length)
        return (Lexeme){LEXEME_END, offset, 0};
    Lexeme lexeme = {LEXEME_WORD, offset, tsrp_token_length(text + offset, length - offset)};
    if (text[offset] == '{')
        lexeme.kind = LEXEME_OPEN;
    else if (text[offset] == '}')
        lexeme.kind = LEXEME_CLOSE;
    else if (text[offset] == '"')
        lexeme.kind = tsrp_string_length(text + offset, length - offset) ? LEXEME_STRING
                                                                         : LEXEME_UNCLOSED_STRING;
    return lexeme;
}

static bool is_pop(const char *text, Lexeme lexeme) {
    return lexeme.length == 3 && memcmp(text + lexeme.offset, "pop", 3) == 0;
}

static uint32_t skip_shebang(const char *text, uint32_t length) {
    if (length < 2 || memcmp(text, "#!", 2) != 0)
        return 0;
    const char *end = memchr(text, '\n', length);
    return end ? (uint32_t)(end - text) : length;
}

Lexemes tsrp_lex(const char *text, uint32_t length) {
    Lexemes result = {.unclosed = NONE};
    Indices open = {0};
    Lexeme next = lexeme_from(text, length, skip_shebang(text, length));
    while (next.kind != LEXEME_END) {
        Lexeme lexeme = next;
        next = lexeme_from(text, length, lexeme.offset + lexeme.length);
        if (lexeme.kind == LEXEME_CLOSE && !open.count)
            lexeme.kind = LEXEME_STRAY_CLOSE;
        uint32_t index = PUSH(result.lexemes, lexeme);
        if (lexeme.kind == LEXEME_OPEN)
            PUSH(open, index);
        if (lexeme.kind != LEXEME_CLOSE)
            continue;
        uint32_t start = POP(open);
        if (is_pop(text, next)) {
            result.lexemes.count = start;
            next = lexeme_from(text, length, next.offset + next.length);
        }
    }
    if (open.count)
        result.unclosed = result.lexemes.items[LAST(open)].offset;
    VECTOR_FREE(open);
    return result;
}

Text tsrp_unescape(const char *quoted, uint32_t length) {
    Text text = {0};
    text_append(&text, "", 0);
    for (uint32_t i = 1; i < length - 1; i++) {
        const char *escape =
            quoted[i] == '\\' ? memchr(TSRP_ESCAPES, quoted[i + 1], TSRP_ESCAPE_COUNT) : NULL;
        const char *byte = escape ? escape + TSRP_ESCAPE_COUNT : quoted + i;
        text_append(&text, byte, 1);
        i += escape != NULL;
    }
    return text;
}

#include "frontend/tsrp/syntax.h"

#include "frontend/tsrp/lexer.h"
#include "frontend/tsrp/words.h"
#include "runtime/tsrp/codes.h"
#include "runtime/tsrp/text.h"

#include <ctype.h>

typedef struct {
    const char *bytes;
    size_t length;
} Spelling;

static bool is_spelt(Spelling word, const char *text) {
    return word.length == strlen(text) && memcmp(word.bytes, text, word.length) == 0;
}

uint32_t syntax_symbol(Syntax *syntax, const char *name, size_t length, bool is_local) {
    Names *names = is_local ? &syntax->locals : &syntax->globals;
    uint32_t symbol = names_get(names, name, length);
    if (symbol != NONE)
        return symbol;
    Symbol added = {copy_bytes(name, length), (uint32_t)length, .is_local = is_local};
    names_add(names, name, length, syntax->symbols.count);
    return PUSH(syntax->symbols, added);
}

static uint32_t intern(Syntax *syntax, Literal literal, const void *content, size_t length) {
    Text key = {0};
    text_append(&key, (const char *)&literal.type, sizeof literal.type);
    text_append(&key, content, length);
    uint32_t index = names_get(&syntax->literal_index, key.bytes, key.length);
    if (index == NONE) {
        if (literal.type == TSRP_STRING)
            text_append(&literal.text, content, length);
        index = PUSH(syntax->literals, literal);
        names_add(&syntax->literal_index, key.bytes, key.length, index);
    }
    text_free(&key);
    return index;
}

uint32_t syntax_scalar(Syntax *syntax, TpTypes type, uint64_t bits) {
    return intern(syntax, (Literal){type, NONE, .bits = bits}, &bits, sizeof bits);
}

uint32_t syntax_string(Syntax *syntax, const char *bytes, size_t length) {
    return intern(syntax, (Literal){TSRP_STRING, .function = NONE}, bytes, length);
}

static size_t count_digits(Spelling word, size_t from) {
    size_t end = from;
    while (end < word.length && isdigit((unsigned char)word.bytes[end]))
        end++;
    return end - from;
}

// TSRP_INT for any integer, TSRP_DOUBLE, or 0 for a word that is no number.
static TpTypes number_form(Spelling word) {
    size_t end = word.bytes[0] == '-';
    size_t digits = count_digits(word, end);
    end += digits;
    if (!digits || end == word.length)
        return digits ? TSRP_INT : 0;
    if (word.bytes[end] == '.' && (digits = count_digits(word, end + 1)))
        end += 1 + digits;
    if (end + 1 < word.length && tolower((unsigned char)word.bytes[end]) == 'e') {
        size_t start = end + 1 + (word.bytes[end + 1] == '+' || word.bytes[end + 1] == '-');
        if ((digits = count_digits(word, start)))
            end = start + digits;
    }
    return end == word.length ? TSRP_DOUBLE : 0;
}

// The type of an integer literal, or 0 if it is too large for all.
static TpTypes read_integer(Spelling word, uint64_t *bits) {
    static const TpTypes candidates[] = {TSRP_INT, TSRP_LONG, TSRP_ULONG};
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        if (tsrp_parse_integer(word.bytes, word.length, candidates[i], bits))
            return candidates[i];
    return 0;
}

// NONE for a word that is no literal.
static uint32_t read_literal(Syntax *syntax, Spelling word) {
    if (is_spelt(word, "true") || is_spelt(word, "True"))
        return LITERAL_TRUE;
    if (is_spelt(word, "false") || is_spelt(word, "False"))
        return LITERAL_FALSE;
    TpTypes type = number_form(word);
    uint64_t bits = 0;
    double number = 0;
    if (type == TSRP_INT)
        type = read_integer(word, &bits);
    else if (type && tsrp_parse_floating(word.bytes, word.length, type, &number))
        bits = tp_from_number(number);
    return type ? syntax_scalar(syntax, type, bits) : NONE;
}

static bool read_prefixed(Syntax *syntax, Spelling word, Token *token) {
    if (word.length >= 2 && memcmp(word.bytes, "==", 2) == 0)
        return false;
    FOR_EACH (prefix, tsrp_vocabulary()->prefixes) {
        if (word.length <= prefix->length || memcmp(word.bytes, prefix->text, prefix->length) != 0)
            continue;
        token->kind = prefix->kind;
        token->operand = syntax_symbol(syntax, word.bytes + prefix->length,
                                       word.length - prefix->length, prefix->is_local);
        if (token->kind == TOKEN_SET || token->kind == TOKEN_REPEAT)
            syntax->symbols.items[token->operand].is_assigned = true;
        return true;
    }
    return false;
}

static void read_word(Syntax *syntax, Spelling word, Token *token) {
    token->operand = read_literal(syntax, word);
    if (token->operand != NONE || read_prefixed(syntax, word, token))
        return;
    uint32_t core = names_get(&tsrp_vocabulary()->core_words, word.bytes, word.length);
    token->kind = core == NONE ? TOKEN_WORD : (TokenKind)core;
    if (core == NONE)
        token->operand = syntax_symbol(syntax, word.bytes, word.length, false);
}

static Position position_in(SourceText source, uint32_t offset) {
    return source.start + (source.is_string ? 0 : offset);
}

static Spelling spelling_in(SourceText source, Lexeme lexeme) {
    return (Spelling){source.bytes + lexeme.offset, lexeme.length};
}

static bool check_lexemes(SourceText source, const Lexemes *all, Diagnostics *diagnostics) {
    uint32_t earlier = diagnostics->errors.count;
    FOR_EACH (lexeme, all->lexemes) {
        Position position = position_in(source, lexeme->offset);
        Spelling word = spelling_in(source, *lexeme);
        uint64_t bits = 0;
        if (lexeme->kind == LEXEME_UNCLOSED_STRING)
            diagnostics_error(diagnostics, TP_CODE_UNCLOSED_STRING, position,
                              "a string is not closed on its line");
        else if (lexeme->kind == LEXEME_STRAY_CLOSE)
            diagnostics_error(diagnostics, TSRP_CODE_STRAY_BRACE, position, "a `}` closes nothing");
        else if (number_form(word) == TSRP_INT && !read_integer(word, &bits))
            diagnostics_error(diagnostics, TP_CODE_MALFORMED_NUMBER, position,
                              "an integer is too large for a long and for a ulong");
    }
    if (all->unclosed != NONE && diagnostics->errors.count == earlier)
        diagnostics_error(diagnostics, TSRP_CODE_UNCLOSED_BRACE, position_in(source, all->unclosed),
                          "a `{` is never closed");
    return diagnostics->errors.count == earlier;
}

static uint32_t open_body(Syntax *syntax, Position position) {
    uint32_t literal = PUSH(syntax->literals, (Literal){TSRP_FUNCTION, .function = NONE});
    Body body = {syntax->tokens.count, syntax->tokens.count, literal, NONE, position};
    return syntax->literals.items[literal].function = PUSH(syntax->bodies, body);
}

static void add_token(Syntax *syntax, Token token) {
    token.next = syntax->tokens.count + 1;
    PUSH(syntax->tokens, token);
}

// The token that pushes the function comes right before the function's own.
static void close_body(Syntax *syntax, uint32_t index) {
    Body *body = &syntax->bodies.items[index];
    body->end = syntax->tokens.count;
    syntax->tokens.items[body->first - 1].operand = body->literal;
    syntax->tokens.items[body->first - 1].next = body->end;
}

static void add_lexemes(Syntax *syntax, SourceText source, const Lexemes *all) {
    Indices open = {0};
    uint32_t just_closed = NONE;
    FOR_EACH (lexeme, all->lexemes) {
        Token token = {TOKEN_LITERAL, position_in(source, lexeme->offset), .operand = NONE};
        if (lexeme->kind == LEXEME_CLOSE && open.count) {
            close_body(syntax, just_closed = POP(open));
            continue;
        }
        if (lexeme->kind == LEXEME_WORD) {
            read_word(syntax, spelling_in(source, *lexeme), &token);
        } else if (lexeme->kind == LEXEME_STRING) {
            Text text = tsrp_unescape(source.bytes + lexeme->offset, lexeme->length);
            token.operand = syntax_string(syntax, text.bytes, text.length);
            text_free(&text);
        }
        add_token(syntax, token);
        if (lexeme->kind == LEXEME_OPEN)
            PUSH(open, open_body(syntax, token.position));
        if (just_closed != NONE && token.kind == TOKEN_SET)
            syntax->bodies.items[just_closed].name = token.operand;
        just_closed = NONE;
    }
    VECTOR_FREE(open);
}

// A literal string that `function` follows is read now, so that the program needs no parser. If it
// has an error, that is left for the run.
static void read_quoted_functions(Syntax *syntax, Body body) {
    uint32_t command = names_get(&syntax->globals, "function", strlen("function"));
    for (uint32_t i = body.first; i + 1 < body.end; i++) {
        Token string = syntax->tokens.items[i];
        Token word = syntax->tokens.items[i + 1];
        if (string.kind != TOKEN_LITERAL || word.kind != TOKEN_WORD || word.operand != command ||
            syntax->literals.items[string.operand].type != TSRP_STRING)
            continue;
        Text text = syntax->literals.items[string.operand].text;
        Diagnostics ignored = {0};
        SourceText source = {text.bytes, (uint32_t)text.length, word.position, .is_string = true};
        Literal copy = {TSRP_STRING, .function = syntax_read(syntax, source, &ignored)};
        diagnostics_clear(&ignored);
        text_append(&copy.text, text.bytes, text.length);
        syntax->tokens.items[i].operand = PUSH(syntax->literals, copy);
    }
}

uint32_t syntax_read(Syntax *syntax, SourceText source, Diagnostics *diagnostics) {
    Lexemes all = tsrp_lex(source.bytes, source.length);
    uint32_t body = NONE;
    if (check_lexemes(source, &all, diagnostics)) {
        body = open_body(syntax, source.start);
        add_lexemes(syntax, source, &all);
        syntax->bodies.items[body].end = syntax->tokens.count;
        read_quoted_functions(syntax, syntax->bodies.items[body]);
    }
    VECTOR_FREE(all.lexemes);
    return body;
}

uint32_t syntax_wrap(Syntax *syntax, Token token) {
    uint32_t body = open_body(syntax, token.position);
    add_token(syntax, token);
    syntax->bodies.items[body].end++;
    return body;
}

void syntax_start(Syntax *syntax) {
    syntax_scalar(syntax, TSRP_UNSET, 0);
    syntax_scalar(syntax, TSRP_BOOL, false);
    syntax_scalar(syntax, TSRP_BOOL, true);
    syntax_scalar(syntax, TSRP_ARRAY, 0);
    syntax_scalar(syntax, TSRP_CONSOLE, 0);
    syntax_scalar(syntax, TSRP_SYSTEM, 0);
}

void syntax_free(Syntax *syntax) {
    FOR_EACH (literal, syntax->literals)
        text_free(&literal->text);
    FOR_EACH (symbol, syntax->symbols)
        free(symbol->name);
    VECTOR_FREE(syntax->tokens);
    VECTOR_FREE(syntax->bodies);
    VECTOR_FREE(syntax->literals);
    VECTOR_FREE(syntax->symbols);
    names_free(&syntax->globals);
    names_free(&syntax->locals);
    names_free(&syntax->literal_index);
}

#include "frontend/turtlepost/hints.h"

#include "frontend/source/suggestions.h"
#include "frontend/turtlepost/delimiters.h"
#include "frontend/turtlepost/literal.h"
#include "runtime/core/utf8.h"

// How far along a line a guess looks, which keeps the time linear.
enum {
    MAX_LOOKAHEAD = 400
};

// What other languages call an operation.
static const struct {
    const char *foreign, *native;
} synonyms[] = {
    {"+", "add"},        {"-", "sub"},        {"*", "mul"},          {"%", "mod"},
    {"^", "pow"},        {"**", "pow"},       {"=", "eq"},           {"==", "eq"},
    {"!=", "neq"},       {"<>", "neq"},       {"<", "lt"},           {">", "gt"},
    {"<=", "lte"},       {">=", "gte"},       {"le", "lte"},         {"ge", "gte"},
    {"!", "not"},        {"||", "or"},        {"<<", "shl"},         {">>", "shr"},
    {"if", "jumpif"},    {"goto", "jump"},    {"jmp", "jump"},       {"return", "ret"},
    {"length", "len"},   {"size", "len"},     {"append", "push"},    {"log", "ln"},
    {"puts", "println"}, {"echo", "println"}, {"import", "include"}, {"nil", "null"},
};

static bool is_curly_quote(uint32_t code_point) {
    return (code_point >= 0x2018 && code_point <= 0x201F) || code_point == 0xAB ||
           code_point == 0xBB;
}

static bool is_double_quote(uint32_t code_point) {
    return code_point == '"' || (is_curly_quote(code_point) && (code_point & ~3U) != 0x2018);
}

static bool is_single_quote(uint32_t code_point) {
    return code_point == '\'' || (code_point & ~3U) == 0x2018;
}

static bool is_dash(uint32_t code_point) {
    return (code_point >= 0x2010 && code_point <= 0x2015) || code_point == 0x2212;
}

static bool is_invisible(uint32_t code_point) {
    return code_point == 0xAD || (code_point >= 0x200B && code_point <= 0x200F) ||
           code_point == 0x2060 || code_point == 0xFEFF;
}

// The first character of the token that is of some kind, or 0.
static uint32_t find_character(Token token, bool (*is_wanted)(uint32_t)) {
    for (uint32_t at = 0; at < token.length;) {
        TpCharacter character = tp_utf8_decode(token.text + at, token.length - at);
        if (is_wanted(character.code_point))
            return character.code_point;
        at += character.length;
    }
    return 0;
}

uint32_t misquoted_length(const char *text, size_t length) {
    TpCharacter opening = tp_utf8_decode(text, length);
    bool is_single = is_single_quote(opening.code_point);
    if (!is_single && !is_double_quote(opening.code_point))
        return 0;
    for (uint32_t at = opening.length; at < length && at < MAX_LOOKAHEAD;) {
        TpCharacter character = tp_utf8_decode(text + at, length - at);
        at += character.length;
        if (character.code_point == '\n')
            break;
        if ((is_single ? is_single_quote : is_double_quote)(character.code_point))
            return at;
    }
    return opening.length;
}

bool continues_comment(const char *text, size_t length, bool touches_comment) {
    uint32_t slashes = 0;
    char last = 0;
    for (size_t at = 0; at < length && text[at] != '\n'; at++) {
        if (at == MAX_LOOKAHEAD)
            return false;
        slashes += text[at] == '/';
        last = text[at] == ' ' ? last : text[at];
    }
    return last == '/' && (touches_comment || slashes % 2 == 1);
}

// Looking through every name is slow, so it stops where errors are no longer shown.
static bool wants_hints(const Parse *parse) {
    return parse->diagnostics->errors.count <= MAX_DIAGNOSTICS_SHOWN;
}

static bool has_name(const Names *names, Token word) {
    return names_get(names, word.text, word.length) != NONE;
}

static const char *nearest_word(Token word) {
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (token_is(word, synonyms[i].foreign))
            return synonyms[i].native;
    Speller speller = speller_start(word.text, word.length);
    for (WordId id = 0; id < WORD_COUNT; id++)
        speller_consider(&speller, turtlepost_words[id].spelling);
    for (uint32_t i = 0; i < NAMED_CONSTANT_COUNT; i++)
        speller_consider(&speller, named_constants[i].name);
    return speller.best;
}

static bool hint_at_punctuation(Diagnostics *diagnostics, Token word) {
    Token stem = {.text = word.text, .length = word.length - 1};
    uint32_t invisible = find_character(word, is_invisible);
    if (token_is(word, "&"))
        diagnostics_note(diagnostics, "a global's name follows `&` without a space");
    else if (word.text[0] == '}')
        diagnostics_note(diagnostics, "no list is open here");
    else if (invisible)
        diagnostics_note(diagnostics, "the word holds the invisible character U+%04X", invisible);
    else if (is_dash(tp_utf8_decode(word.text, word.length).code_point))
        diagnostics_note(diagnostics, "this is a typographic dash; the minus sign is `-`");
    else if (stem.length && word.text[stem.length] == ':')
        diagnostics_note(diagnostics, "to declare a label, write `@%.*s:`", TOKEN_TEXT(stem));
    else if (memchr(word.text, '"', word.length) == word.text + stem.length)
        diagnostics_note(diagnostics, "this quote closes no string; is one missing before it?");
    else if (memchr(word.text, '"', word.length) || memchr(word.text, '{', word.length))
        diagnostics_note(diagnostics, "a string or a list needs a space before it");
    else if (word.text[0] == '[' || word.text[0] == ',')
        diagnostics_note(diagnostics, "a list is written with braces and spaces, as in { 1 2 3 }");
    else
        return false;
    return true;
}

static bool is_before_use_of_global(const Parse *parse, const Term *term) {
    const Term *next = term + 1;
    return term != &LAST(parse->terms) && next->kind == TERM_OPERATION &&
           (next->index == WORD_READ || next->index == WORD_WRITE || next->index == WORD_LOCAL);
}

static bool is_before_use_of_label(const Parse *parse, const Term *term) {
    const Term *next = term + 1;
    return term != &LAST(parse->terms) && next->kind == TERM_OPERATION &&
           operations[operation_of_word(next->index)].operand_count > 0 &&
           operations[operation_of_word(next->index)].purity == PURITY_CONTROL;
}

static void hint_at_word(Parse *parse, const Term *term) {
    Token word = term->token;
    Diagnostics *diagnostics = parse->diagnostics;
    if (hint_at_punctuation(diagnostics, word))
        return;
    const char *nearest = nearest_word(word);
    if (is_before_use_of_global(parse, term))
        diagnostics_note(diagnostics, "did you mean `&%.*s`?", TOKEN_TEXT(word));
    else if (is_before_use_of_label(parse, term) &&
             (has_name(&parse->labels, word) || token_is(word, "end")))
        diagnostics_note(diagnostics, "did you mean `@%.*s`?", TOKEN_TEXT(word));
    else if (token_is(word, "end"))
        diagnostics_note(diagnostics, "did you mean `@end jump` or `exit`?");
    else if (has_name(&parse->labels, word))
        diagnostics_note(diagnostics, "did you mean `@%.*s call`?", TOKEN_TEXT(word));
    else if (has_name(&parse->globals, word))
        diagnostics_note(diagnostics, "did you mean `&%.*s read`?", TOKEN_TEXT(word));
    else if (nearest)
        diagnostics_note(diagnostics, "did you mean `%s`?", nearest);
}

static void report_bad_word(Diagnostics *diagnostics, const Term *term, bool in_list) {
    Token token = term->token;
    TpCode code =
        in_list && !token_is(token, "&") ? TP_CODE_NOT_A_VALUE : TP_CODE_UNKNOWN_OPERATION;
    if (token.kind == TOKEN_NUMBER)
        report_malformed_number(token, diagnostics);
    else if (term->index == SLIP_QUOTES)
        diagnostics_error(diagnostics, code, token.position,
                          token.text[0] == '\'' ? TP_MESSAGE("single quotes do not make a string")
                                                : TP_MESSAGE("curly quotes do not make a string"));
    else
        diagnostics_error(diagnostics, code, token.position,
                          in_list ? TP_MESSAGE("unknown word `%.*s` in a list")
                                  : TP_MESSAGE("unknown operation `%.*s`"),
                          TOKEN_TEXT(token));
}

void report_unknown_term(Parse *parse, const Term *term, bool in_list) {
    Diagnostics *diagnostics = parse->diagnostics;
    report_bad_word(diagnostics, term, in_list);
    if (term->index == SLIP_LINE_COMMENT)
        diagnostics_note(diagnostics,
                         "`%s` does not start a line comment; put comments between slashes, "
                         "/ like this /",
                         term->token.text[0] == '#' ? "#" : "//");
    else if (term->index == SLIP_SLASH_IN_COMMENT)
        diagnostics_note(diagnostics, "a comment ends at the next `/`, so it cannot hold one");
    else if (term->index == SLIP_QUOTES)
        diagnostics_note(diagnostics, "write straight double quotes, \"like this\"");
    else if (term->token.kind == TOKEN_WORD && wants_hints(parse))
        hint_at_word(parse, term);
}

static bool holds_declaration(Token text, Token label) {
    const char *end = text.text + text.length;
    for (const char *at = text.text;
         (at = memmem(at, (size_t)(end - at), label.text, label.length)); at++)
        if (at + label.length < end && at[label.length] == ':')
            return true;
    return false;
}

// The comment that has swallowed a label's declaration, or else a token of kind TOKEN_END.
static Token comment_around(const Sources *sources, Token label) {
    const TpSourceFile *file = &sources->files.items[sources_locate(sources, label.position).file];
    Lexer lexer = lexer_start(*file);
    Token token = lexer_next(&lexer);
    for (; token.kind != TOKEN_END; token = lexer_next(&lexer))
        if ((token.kind == TOKEN_COMMENT || token.kind == TOKEN_UNCLOSED_COMMENT) &&
            holds_declaration(token, label))
            break;
    return token;
}

void report_unknown_label(Parse *parse, Token token) {
    Diagnostics *diagnostics = parse->diagnostics;
    const Sources *sources = &parse->program->sources;
    Token comment = wants_hints(parse) ? comment_around(sources, token) : (Token){0};
    if (comment.kind == TOKEN_UNCLOSED_COMMENT &&
        diagnostics_promote(diagnostics, comment.position)) {
        diagnostics_note(diagnostics, "it hides the declaration of `%.*s`", TOKEN_TEXT(token));
        // As with a file that could not be loaded, other unknown labels may be no mistake.
        parse->loader.has_failed = true;
        return;
    }
    diagnostics_error(diagnostics, TP_CODE_UNKNOWN_LABEL, token.position, "unknown label `%.*s`",
                      TOKEN_TEXT(token));
    if (!wants_hints(parse))
        return;
    Token name = token_name(token);
    Speller speller = speller_start(name.text, name.length);
    FOR_EACH (label, parse->labels.entries)
        speller_consider(&speller, label->bytes);
    speller_consider(&speller, "end");
    if (comment.kind != TOKEN_END)
        diagnostics_note(diagnostics,
                         "its declaration is inside the comment that starts on line %u",
                         sources_locate(sources, comment.position).line);
    else if (has_name(&parse->globals, name))
        diagnostics_note(diagnostics, "did you mean the global `&%.*s`?", TOKEN_TEXT(name));
    else if (speller.best)
        diagnostics_note(diagnostics, "did you mean `@%s`?", speller.best);
    else if (name.length)
        diagnostics_note(diagnostics, "to declare it, write `@%.*s:`", TOKEN_TEXT(name));
}

void report_unclosed_string(Parse *parse, Token token, Position suspect) {
    Diagnostics *diagnostics = parse->diagnostics;
    diagnostics_error(diagnostics, TP_CODE_UNCLOSED_STRING, token.position,
                      "this string is never closed");
    if (find_character(token, is_curly_quote))
        diagnostics_note(diagnostics, "a curly quote does not close a string; write `\"`");
    else if (suspect != NONE)
        diagnostics_note(diagnostics, "the string on line %u spans lines; does it lack its quote?",
                         sources_locate(&parse->program->sources, suspect).line);
    else if (memmem(token.text, token.length, "\\\"", 2))
        diagnostics_note(diagnostics,
                         "`\\\"` does not close a string; for a backslash, write `\\\\`");
}

void report_open_line(Parse *parse, Token token) {
    Diagnostics *diagnostics = parse->diagnostics;
    if (token.kind == TOKEN_STRING) {
        diagnostics_error(diagnostics, TP_CODE_UNCLOSED_STRING, token.position,
                          "this string seems to lack its closing quote");
    } else {
        diagnostics_error(diagnostics, TP_CODE_UNCLOSED_COMMENT, token.position,
                          "this slash opens a comment that seems to lack its closing slash");
        diagnostics_note(diagnostics, "a comment ends at the next `/`; to divide, write `div`");
    }
    diagnostics_note(
        diagnostics, "as it is, it runs on to line %u",
        sources_locate(&parse->program->sources, token.position + token.length - 1).line);
}

void report_slash_in_comment(Parse *parse, Token comment, Lexer rest) {
    Token token = lexer_next(&rest);
    bool is_next_door = !memchr(comment.text + comment.length, '\n',
                                token.position - comment.position - comment.length);
    if (is_next_door && is_nonsense(token)) {
        report_unknown_term(parse, &(Term){token, TERM_UNKNOWN, {SLIP_SLASH_IN_COMMENT}}, false);
        return;
    }
    diagnostics_error(parse->diagnostics, TP_CODE_UNKNOWN_OPERATION,
                      comment.position + comment.length - 1,
                      "this slash ends the comment, and the rest of it is taken for code");
    diagnostics_note(parse->diagnostics, "a comment ends at the next `/`, so it cannot hold one");
}

#include "frontend/turtlepost/stack_comment.h"

#include "frontend/turtlepost/lexer.h"

#include <ctype.h>
#include <strings.h>

typedef VECTOR(Token) Words;

// Each list has a space before and after every word.
static const char articles[] = " the an its their whether one each ";
static const char prose_words[] = " the an its their whether of it is if in into with as by or and "
                                  "than that for on at to from not no nothing + - * = < > ";

static bool is_among(Token word, const char *list) {
    for (const char *at = list; at[1]; at = strchr(at + 1, ' '))
        if (strncasecmp(at + 1, word.text, word.length) == 0 && at[1 + word.length] == ' ')
            return true;
    return false;
}

static bool holds_any(Token word, const char *characters) {
    for (uint32_t i = 0; i < word.length; i++)
        if (strchr(characters, word.text[i]))
            return true;
    return false;
}

// `a` is an article in "a list", and a name in "a b".
static bool starts_with_article(const Token *words, uint32_t count) {
    return count > 1 &&
           (is_among(words[0], articles) || (token_is(words[0], "a") && words[1].length > 2));
}

static bool is_prose(const Token *words, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        bool opens = holds_any(words[i], "([{\"");
        if (is_among(words[i], prose_words) || holds_any(words[i], ",") ||
            (opens && (words[i].length == 1 || !holds_any(words[i], ")]}"))) ||
            starts_with_article(words + i, count - i))
            return true;
    }
    return false;
}

static Tally tally(const Token *words, uint32_t count) {
    if (!is_prose(words, count))
        return (Tally){count, count};
    return (Tally){starts_with_article(words, count), count};
}

// Whether a word ends one part of the comment, such as a title or the effect itself.
static bool ends_clause(Token word) {
    const char *after = word.text + word.length;
    return strchr(":;.", after[-1]) || after[strspn(after, " \t")] == '\n';
}

static uint32_t start_of_inputs(const Token *words, uint32_t dashes) {
    uint32_t start = dashes;
    while (start > 0 && !ends_clause(words[start - 1]) && !token_is(words[start - 1], "("))
        start--;
    return start;
}

// A remark may follow, in brackets or after a gap.
static uint32_t end_of_outputs(const Token *words, uint32_t dashes, uint32_t count) {
    uint32_t end = dashes + 1;
    for (; end < count && !ends_clause(words[end - 1]); end++) {
        Token previous = words[end - 1];
        bool follows_gap =
            end > dashes + 1 && words[end].text > previous.text + previous.length + 2;
        if (follows_gap || strchr("();:", words[end].text[0]))
            break;
    }
    return end;
}

static Words split_words(Token comment) {
    Words words = {0};
    const char *end = comment.text + comment.length - 1;
    for (const char *at = comment.text + 1; at < end; at++) {
        const char *start = at;
        while (at < end && *at && !isspace((unsigned char)*at))
            at++;
        if (at > start)
            PUSH(words, (Token){.text = start, .length = (uint32_t)(at - start)});
    }
    return words;
}

static bool says_it_varies(Token token) {
    static const char *const signs[] = {"..", "…", "|"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (memmem(token.text, token.length, signs[i], strlen(signs[i])))
            return true;
    return false;
}

static bool parse_effect(Token token, StackComment *comment) {
    Words words = split_words(token);
    uint32_t dashes = 0;
    while (dashes < words.count && !token_is(words.items[dashes], "--"))
        dashes++;
    bool is_effect = dashes < words.count;
    if (is_effect) {
        uint32_t start = start_of_inputs(words.items, dashes);
        uint32_t end = end_of_outputs(words.items, dashes, words.count);
        *comment = (StackComment){.position = token.position,
                                  .inputs = tally(words.items + start, dashes - start),
                                  .outputs = tally(words.items + dashes + 1, end - dashes - 1),
                                  .varies = says_it_varies(token)};
        // After a sentence, the dashes may be mere punctuation.
        if (comment->inputs.least == 0 && comment->inputs.most > 0)
            comment->outputs.least = 0;
    }
    VECTOR_FREE(words);
    return is_effect;
}

bool read_stack_comment(const Sources *sources, Position label, StackComment *comment) {
    Lexer lexer = {.file = sources->files.items[sources_locate(sources, label).file]};
    lexer.offset = label - lexer.file.start;
    if (lexer_next(&lexer).kind != TOKEN_DECLARATION)
        return false;
    Token token = lexer_next(&lexer);
    return token.kind == TOKEN_COMMENT && parse_effect(token, comment);
}

// The parser's first pass: gives tokens their meaning, declares labels and follows includes.
#include "frontend/turtlepost/parse.h"

#include "frontend/source/loader.h"
#include "frontend/turtlepost/delimiters.h"
#include "frontend/turtlepost/hints.h"
#include "frontend/turtlepost/literal.h"

#include <sys/param.h>

enum {
    MAX_INCLUDE_DEPTH = 256
};

typedef struct {
    Parse *parse;
    Lexer lexer;
    Token previous;
    uint32_t first_term;
    Indices open_lists; // terms
    uint32_t end_label; // NONE until `@end` is used
    // The end of the latest line with `//`, which is an empty comment but may be meant as more.
    Position slashes_until;
    uint32_t mistaken_comment_line; // the latest, or NONE
    Position multiline_string;      // the first, or NONE
    bool has_lost_text;             // to a missing quote or slash, and perhaps a brace with it
    Repair repair;
} Reader;

static uint32_t add_term(Reader *reader, Token token, TermKind kind, uint32_t index) {
    return PUSH(reader->parse->terms, (Term){.token = token, .kind = kind, .index = index});
}

static uint32_t add_label(Program *program, const char *name, size_t length, Position position) {
    return PUSH(program->labels,
                (Label){.name = copy_bytes(name, length), .block = NONE, .position = position});
}

static uint32_t end_label(Reader *reader) {
    TpSourceFile file = reader->lexer.file;
    if (reader->end_label == NONE)
        reader->end_label = add_label(reader->parse->program, "end", 3, file.start + file.length);
    return reader->end_label;
}

static void report_second_declaration(Parse *parse, Token token, uint32_t first) {
    const Program *program = parse->program;
    Token name = token_name(token);
    diagnostics_error(parse->diagnostics, TP_CODE_DUPLICATE_LABEL, token.position,
                      "the label `@%.*s` is already declared", TOKEN_TEXT(name));
    if (first == NONE) {
        diagnostics_note(parse->diagnostics, "`@end` is predeclared, at the end of the file");
        return;
    }
    Location at = sources_locate(&program->sources, program->labels.items[first].position);
    diagnostics_note(parse->diagnostics, "the first declaration is at %s:%u:%u",
                     program->sources.files.items[at.file].path, at.line, at.column);
}

static bool is_new_label(const Parse *parse, Token name) {
    return !token_is(name, "end") && names_get(&parse->labels, name.text, name.length) == NONE;
}

static uint32_t declare_label(Parse *parse, Token token) {
    Token name = token_name(token);
    uint32_t label = add_label(parse->program, name.text, name.length, token.position);
    names_add(&parse->labels, name.text, name.length, label);
    return label;
}

static void read_declaration(Reader *reader, Token token) {
    Parse *parse = reader->parse;
    Token name = token_name(token);
    uint32_t label = NONE;
    if (is_new_label(parse, name))
        label = declare_label(parse, token);
    else if (!reader->open_lists.count)
        report_second_declaration(parse, token, names_get(&parse->labels, name.text, name.length));
    add_term(reader, token, TERM_DECLARATION, label);
}

static uint32_t find_global(Parse *parse, Token name) {
    uint32_t global = names_get(&parse->globals, name.text, name.length);
    if (global == NONE) {
        global =
            PUSH(parse->program->globals, (Global){.name = copy_bytes(name.text, name.length)});
        names_add(&parse->globals, name.text, name.length, global);
    }
    return global;
}

static void include_path(Reader *reader, Text path, Position position) {
    Parse *parse = reader->parse;
    if (path.length == 0 || memchr(path.bytes, 0, path.length)) {
        diagnostics_error(parse->diagnostics, TP_CODE_BAD_INCLUDE, position,
                          "the path to include is empty or holds a NUL");
        parse->loader.has_failed = true;
        return;
    }
    if (parse->include_depth == MAX_INCLUDE_DEPTH) {
        diagnostics_error(parse->diagnostics, TP_CODE_SOURCE_LIMIT, position,
                          "includes nest more than %d deep", MAX_INCLUDE_DEPTH);
        parse->loader.has_failed = true;
        return;
    }
    char *resolved = resolve_include(reader->lexer.file.path, path.bytes);
    uint32_t file = load_file(&parse->loader, resolved, position);
    free(resolved);
    if (file == NONE)
        return;
    parse->include_depth++;
    read_terms(parse, file);
    parse->include_depth--;
}

// Replaces the string before `include` with the terms of the file that it names.
static void read_include(Reader *reader, Token token) {
    Parse *parse = reader->parse;
    const Term *previous = parse->terms.count > reader->first_term ? &LAST(parse->terms) : NULL;
    if (!previous || previous->kind != TERM_STRING) {
        diagnostics_error(parse->diagnostics, TP_CODE_BAD_INCLUDE, token.position,
                          "`include` needs a string literal directly before it");
        diagnostics_note(parse->diagnostics, "files are included before the program runs");
        parse->loader.has_failed = true;
        return;
    }
    Token literal = POP(parse->terms).token;
    Text path = {0};
    if (literal_string(literal, &path, parse->diagnostics))
        include_path(reader, path, literal.position);
    else
        parse->loader.has_failed = true;
    text_free(&path);
    reader->first_term = parse->terms.count;
}

static void read_operation(Reader *reader, Token token, WordId word) {
    Parse *parse = reader->parse;
    parse->may_hold_lists |= word >= FIRST_LIBRARY_WORD;
    if (word == WORD_INCLUDE && !reader->open_lists.count) {
        read_include(reader, token);
        return;
    }
    parse->loader.has_failed |= word == WORD_INCLUDE;
    add_term(reader, token, TERM_OPERATION, word);
}

// Line comments on neighbouring lines are one mistake.
static bool starts_run_of_comments(Reader *reader, Token token) {
    uint32_t latest = reader->mistaken_comment_line;
    uint32_t line = sources_locate(&reader->parse->program->sources, token.position).line;
    reader->mistaken_comment_line = line;
    return latest == NONE || latest + 1 != line;
}

static Slip guess_slip(const Reader *reader, Token token, uint32_t rest) {
    Token previous = reader->previous;
    bool touches_previous = previous.position + previous.length == token.position;
    if (token.text[0] == '#' || token.position < reader->slashes_until)
        return SLIP_LINE_COMMENT;
    if (previous.kind == TOKEN_COMMENT && continues_comment(token.text, rest, touches_previous))
        return SLIP_SLASH_IN_COMMENT;
    return misquoted_length(token.text, rest) ? SLIP_QUOTES : SLIP_NONE;
}

// Skips the rest of what the word was meant to be part of, so that one slip gives one error.
static void read_bad_word(Reader *reader, Token token) {
    Lexer *lexer = &reader->lexer;
    uint32_t offset = token.position - lexer->file.start;
    uint32_t rest = lexer->file.length - offset;
    Slip slip = guess_slip(reader, token, rest);
    if (slip != SLIP_LINE_COMMENT || starts_run_of_comments(reader, token))
        add_term(reader, token, TERM_UNKNOWN, slip);
    if (slip == SLIP_QUOTES)
        lexer->offset = MAX(lexer->offset, offset + misquoted_length(token.text, rest));
    else if (slip != SLIP_NONE)
        lexer_skip_line(lexer);
}

static void read_word(Reader *reader, Token token) {
    WordId word = token.kind == TOKEN_WORD ? word_named(token.text, token.length) : WORD_COUNT;
    Term immediate = {.token = token, .kind = TERM_IMMEDIATE};
    if (word != WORD_COUNT)
        read_operation(reader, token, word);
    else if (literal_value(token, &immediate.value))
        PUSH(reader->parse->terms, immediate);
    else
        read_bad_word(reader, token);
}

static void read_comment(Reader *reader, Token token) {
    if (token_is(token, "//") && token.position >= reader->slashes_until) {
        Lexer ahead = reader->lexer;
        lexer_skip_line(&ahead);
        reader->slashes_until = ahead.file.start + ahead.offset;
    }
}

static void read_unclosed_comment(Reader *reader, Token token) {
    Diagnostics *diagnostics = reader->parse->diagnostics;
    diagnostics_warn(diagnostics, TP_CODE_UNCLOSED_COMMENT, token.position,
                     "this comment is never closed, so it runs to the end of the file");
    diagnostics_note(diagnostics, "a comment ends at the next `/`; to divide, write `div`");
}

static void read_string(Reader *reader, Token token) {
    if (reader->multiline_string == NONE && memchr(token.text, '\n', token.length))
        reader->multiline_string = token.position;
    add_term(reader, token, TERM_STRING, 0);
}

// The labels between a token's first character and the lexer are not to be reported as unknown.
static void declare_swallowed_labels(Reader *reader, Token token) {
    Parse *parse = reader->parse;
    Lexer rest = reader->lexer;
    rest.file.length = rest.offset;
    rest.offset = token.position - rest.file.start + 1;
    for (Token next = lexer_next(&rest); next.kind != TOKEN_END; next = lexer_next(&rest))
        if (next.kind == TOKEN_DECLARATION && is_new_label(parse, token_name(next)))
            declare_label(parse, next);
}

static void read_unclosed_string(Reader *reader, Token token) {
    report_unclosed_string(reader->parse, token, reader->multiline_string);
    reader->has_lost_text = true;
    declare_swallowed_labels(reader, token);
}

static void read_slip(Reader *reader, Token token) {
    Lexer after = reader->lexer;
    apply_repair(&reader->lexer, token, reader->repair);
    if (!reader->repair.lines) {
        after.file.length = reader->lexer.offset - 1;
        report_slash_in_comment(reader->parse, token, after);
        return;
    }
    report_open_line(reader->parse, token);
    declare_swallowed_labels(reader, token);
    reader->has_lost_text = true;
}

static void start_list(Reader *reader, Token token) {
    reader->parse->may_hold_lists = true;
    uint32_t term = add_term(reader, token, TERM_LIST_START, 0);
    PUSH(reader->open_lists, term);
}

static void end_list(Reader *reader, Token token) {
    reader->open_lists.count--;
    add_term(reader, token, TERM_LIST_END, 0);
}

static void read_token(Reader *reader, Token token) {
    switch (token.kind) {
    case TOKEN_WORD:
    case TOKEN_NUMBER: read_word(reader, token); break;
    case TOKEN_STRING: read_string(reader, token); break;
    case TOKEN_GLOBAL:
        add_term(reader, token, TERM_GLOBAL, find_global(reader->parse, token_name(token)));
        break;
    case TOKEN_LABEL:
        add_term(reader, token, TERM_LABEL, token_is(token, "@end") ? end_label(reader) : NONE);
        break;
    case TOKEN_DECLARATION: read_declaration(reader, token); break;
    case TOKEN_LIST_START: start_list(reader, token); break;
    case TOKEN_LIST_END: end_list(reader, token); break;
    case TOKEN_COMMENT: read_comment(reader, token); break;
    case TOKEN_UNCLOSED_STRING: read_unclosed_string(reader, token); break;
    case TOKEN_UNCLOSED_COMMENT: read_unclosed_comment(reader, token); break;
    case TOKEN_END: break;
    }
    reader->previous = token;
}

// Drops each brace that is never closed, or every operation after it would be an error too.
static void drop_unclosed_lists(Reader *reader) {
    Term *terms = reader->parse->terms.items;
    if (reader->open_lists.count && !reader->has_lost_text)
        diagnostics_error(reader->parse->diagnostics, TP_CODE_UNCLOSED_LIST,
                          terms[reader->open_lists.items[0]].token.position,
                          "this list is never closed");
    FOR_EACH (term, reader->open_lists)
        terms[*term].kind = TERM_IGNORED;
    VECTOR_FREE(reader->open_lists);
}

void read_terms(Parse *parse, uint32_t file) {
    Reader reader = {
        .parse = parse,
        .lexer = lexer_start(parse->program->sources.files.items[file]),
        .first_term = parse->terms.count,
        .end_label = NONE,
        .mistaken_comment_line = NONE,
        .multiline_string = NONE,
        .repair = find_repair(parse->program->sources.files.items[file]),
    };
    Token token = lexer_next(&reader.lexer);
    for (; token.kind != TOKEN_END; token = lexer_next(&reader.lexer))
        (token.position == reader.repair.token ? read_slip : read_token)(&reader, token);
    drop_unclosed_lists(&reader);
    if (reader.end_label != NONE)
        add_term(&reader, token, TERM_DECLARATION, reader.end_label);
}

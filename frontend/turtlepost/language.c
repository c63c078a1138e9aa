// TurtlePost, from source to the block graph. Every error is reported, not just the first.
#include "frontend/graph/language.h"
#include "frontend/source/encoding.h"
#include "frontend/turtlepost/entries.h"
#include "frontend/turtlepost/literal.h"
#include "frontend/turtlepost/parse.h"
#include "frontend/turtlepost/phrasebook.h"
#include "runtime/turtlepost/dialect.h"

// A NUL may stand in a string or a comment, but text has none anywhere else.
static bool is_binary(Text text) {
    if (!memchr(text.bytes, 0, text.length))
        return false;
    Lexer lexer = lexer_start((TpSourceFile){.text = text.bytes, .length = (uint32_t)text.length});
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        bool is_free_text = token.kind == TOKEN_STRING || token.kind == TOKEN_COMMENT ||
                            token.kind == TOKEN_UNCLOSED_COMMENT;
        if (!is_free_text && memchr(token.text, 0, token.length))
            return true;
    }
    return false;
}

static Parse parse_begin(Program *program, Diagnostics *diagnostics) {
    program->sources.dialect = &tp_turtlepost_dialect;
    program->dialect_symbol = "tp_turtlepost_dialect";
    Loader loader = {&program->sources, diagnostics, decode_source, is_binary, .loads_once = true};
    return (Parse){.program = program, .diagnostics = diagnostics, .loader = loader};
}

// Runs both passes from the main file, which is NONE if it could not be loaded.
static bool parse_from(Parse *parse, uint32_t file) {
    uint32_t earlier_errors = parse->diagnostics->errors.count;
    if (file != NONE) {
        uint32_t first_label = parse->program->labels.count;
        read_terms(parse, file);
        TpSourceFile source = parse->program->sources.files.items[file];
        if (parse->is_entry)
            link_entry(parse, first_label, source.start);
        build_blocks(parse, source.start + source.length);
    }
    VECTOR_FREE(parse->terms);
    names_free(&parse->labels);
    names_free(&parse->globals);
    names_free(&parse->program->sources.visited);
    return file != NONE && parse->diagnostics->errors.count == earlier_errors;
}

static bool parse_file(Program *program, ParseOptions options, Diagnostics *diagnostics) {
    Parse parse = parse_begin(program, diagnostics);
    return parse_from(&parse, load_file(&parse.loader, options.path, NONE));
}

// Globals and labels are shared with earlier entries, and `push` never means `read`.
static ParseStatus parse_entry(Program *program, Entry entry, Diagnostics *diagnostics) {
    if (entry.more_may_follow && entry_is_open(entry.bytes, entry.length))
        return PARSE_INCOMPLETE;
    Parse parse = parse_begin(program, diagnostics);
    parse.is_entry = parse.may_hold_lists = true;
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const char *global = program->globals.items[i].name;
        names_add(&parse.globals, global, strlen(global), i);
    }
    Program before = *program;
    if (parse_from(&parse, load_text(&parse.loader, entry.name, entry.bytes, entry.length, NONE)))
        return PARSE_OK;
    program_roll_back(program, &before);
    return PARSE_FAILED;
}

// The named constants are words too, to those who complete or explain them.
static const Word *all_words(uint32_t *count) {
    static Word words[WORD_COUNT + NAMED_CONSTANT_COUNT];
    memcpy(words, turtlepost_words, sizeof turtlepost_words);
    for (uint32_t i = 0; i < NAMED_CONSTANT_COUNT; i++)
        words[WORD_COUNT + i] = (Word){named_constants[i].name, "-- value", "a constant"};
    *count = COUNT_OF(words);
    return words;
}

const Language turtlepost_language = {
    .name = "turtlepost",
    .title = "TurtlePost",
    .extension = ".tpost",
    .words = all_words,
    .parse = parse_file,
    .parse_entry = parse_entry,
    .is_transparent = true,
    .phrasebook = &turtlepost_phrasebook,
};

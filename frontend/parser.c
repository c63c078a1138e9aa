#include "frontend/parser.h"

#include "frontend/loader.h"

// Runs both passes from the main file, which is NONE if it could not be loaded.
static bool parse_from(Parse *parse, uint32_t file) {
    uint32_t earlier_errors = parse->diagnostics->errors.count;
    if (file != NONE) {
        read_terms(parse, file);
        TpSourceFile source = parse->program->sources.files.items[file];
        build_blocks(parse, source.start + source.length);
    }
    VECTOR_FREE(parse->terms);
    names_free(&parse->labels);
    names_free(&parse->globals);
    names_free(&parse->files);
    return file != NONE && parse->diagnostics->errors.count == earlier_errors;
}

bool parse_file(Program *program, const char *path, Diagnostics *diagnostics) {
    Parse parse = {.program = program, .diagnostics = diagnostics};
    return parse_from(&parse, load_file(&parse, path, NONE));
}

bool parse_text(Program *program, const char *path, const char *bytes, size_t length,
                Diagnostics *diagnostics) {
    Parse parse = {.program = program, .diagnostics = diagnostics};
    return parse_from(&parse, load_text(&parse, path, bytes, length, NONE));
}

static bool is_incomplete(const char *bytes, size_t length) {
    if (length > MAX_SOURCE_SIZE)
        return false;
    Lexer lexer = lexer_start((TpSourceFile){.text = bytes, .length = (uint32_t)length});
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer))
        if (token.kind == TOKEN_UNCLOSED_STRING || token.kind == TOKEN_UNCLOSED_COMMENT)
            return true;
    return lexer.open_lists > 0;
}

ParseStatus parse_entry(Program *program, const char *name, const char *bytes, size_t length,
                        bool more_may_follow, Diagnostics *diagnostics) {
    if (more_may_follow && is_incomplete(bytes, length))
        return PARSE_INCOMPLETE;

    Parse parse = {.program = program, .diagnostics = diagnostics, .may_hold_lists = true};
    for (uint32_t i = 0; i < program->globals.count; i++) {
        const char *global = program->globals.items[i].name;
        names_add(&parse.globals, global, strlen(global), i);
    }
    Program before = *program;
    if (parse_from(&parse, load_text(&parse, name, bytes, length, NONE)))
        return PARSE_OK;
    program_roll_back(program, &before);
    return PARSE_FAILED;
}

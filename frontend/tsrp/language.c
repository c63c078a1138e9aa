// TSRP, from source to the block graph. translator.h tells how.
#include "frontend/source/encoding.h"
#include "frontend/source/loader.h"
#include "frontend/tsrp/lexer.h"
#include "frontend/tsrp/passes.h"
#include "frontend/tsrp/warnings.h"
#include "runtime/tsrp/session.h"

extern const Language tsrp_language;

static Loader loader_for(Program *program, Diagnostics *diagnostics) {
    return (Loader){&program->sources, diagnostics, .decode = decode_source};
}

// The file is NONE if it could not be loaded.
static uint32_t read_file(Translator *t, uint32_t file, Diagnostics *diagnostics) {
    if (file == NONE)
        return NONE;
    TpSourceFile source = t->program->sources.files.items[file];
    SourceText text = {source.text, source.length, .start = source.start};
    return syntax_read(&t->syntax, text, diagnostics);
}

static bool parse_file(Program *program, ParseOptions options, Diagnostics *diagnostics) {
    Translator *t = translator_of(program, &tsrp_language);
    Loader loader = loader_for(program, diagnostics);
    uint32_t body = read_file(t, load_file(&loader, options.path, NONE), diagnostics);
    if (body == NONE)
        return false;
    if (options.warn)
        warn_of_unknown_names(&t->syntax, diagnostics);
    t->traces = program->marks_words = options.trace;
    translate_program(t, body);
    return true;
}

static bool is_incomplete(Entry entry) {
    if (!entry.more_may_follow || entry.length > MAX_SOURCE_SIZE)
        return false;
    Lexemes all = tsrp_lex(entry.bytes, (uint32_t)entry.length);
    VECTOR_FREE(all.lexemes);
    return all.unclosed != NONE;
}

static ParseStatus parse_entry(Program *program, Entry entry, Diagnostics *diagnostics) {
    if (is_incomplete(entry))
        return PARSE_INCOMPLETE;
    Translator *t = translator_of(program, &tsrp_language);
    Loader loader = loader_for(program, diagnostics);
    uint32_t file = load_text(&loader, entry.name, entry.bytes, entry.length, NONE);
    uint32_t body = read_file(t, file, diagnostics);
    if (body == NONE)
        return PARSE_FAILED;
    translate_entry(t, body);
    return PARSE_OK;
}

static uint32_t parse_late(Program *program, Entry text, uint32_t variant, Position position,
                           Diagnostics *diagnostics) {
    (void)variant;
    if (text.length > MAX_SOURCE_SIZE) {
        diagnostics_error(diagnostics, TP_CODE_SOURCE_LIMIT, position,
                          "a function's text may not be longer than %d MiB", MAX_SOURCE_MIB);
        return NONE;
    }
    Translator *t = program->front_end;
    SourceText source = {text.bytes, (uint32_t)text.length, position, .is_string = true};
    uint32_t body = syntax_read(&t->syntax, source, diagnostics);
    return body == NONE ? NONE : translate_late(t, body);
}

static TsrpStacks stacks_of(const Program *program) {
    const Translator *t = program->front_end;
    const Variable *variables = t->analysis.variables.items;
    TpValue *globals = tp_machine.program->globals;
    return (TsrpStacks){&globals[variables[t->own.current].global],
                        &globals[variables[t->own.outer].global]};
}

static void show(const Program *program) {
    tsrp_remember_stacks(stacks_of(program));
    tsrp_show_stack(stacks_of(program));
}

static void recover(const Program *program) {
    tsrp_restore_stacks(stacks_of(program));
}

static const Word *all_words(uint32_t *count) {
    *count = tsrp_vocabulary()->words.count;
    return tsrp_vocabulary()->words.items;
}

const Language tsrp_language = {
    .name = "tsrp",
    .title = "TSRP",
    .extension = ".tsrp",
    .words = all_words,
    .parse = parse_file,
    .parse_entry = parse_entry,
    .parse_late = parse_late,
    .shell = {.show = show, .recover = recover},
};

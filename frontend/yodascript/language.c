// YodaScript, from source to the block graph. general.h translates any program, and specialiser/
// does far better for what it can follow: a whole program, or else its loops and calls.
#include "frontend/graph/builder.h"
#include "frontend/yodascript/general.h"
#include "frontend/yodascript/reader.h"
#include "frontend/yodascript/survey.h"
#include "frontend/yodascript/vocabulary.h"
#include "runtime/io/output.h"
#include "runtime/yodascript/dialect.h"
#include "runtime/yodascript/frames.h"
#include "runtime/yodascript/stack_words.h"

static void free_translation(void *front_end) {
    Translation *translation = front_end;
    yoda_syntax_free(&translation->syntax);
    free(translation);
}

static Translation *translation_of(Program *program) {
    if (!program->front_end) {
        Translation *translation = NEW_ARRAY(Translation, 1);
        translation->stepper = NONE;
        translation->empty_macro = PUSH(translation->syntax.codes, (Code){.label = NONE});
        program->front_end = translation;
        program->free_front_end = free_translation;
        program->own_operations = yodascript_operations;
        program->reads_any_layout = only_shows_values;
        program->sources.dialect = &ys_dialect;
        program->dialect_symbol = "ys_dialect";
    }
    Translation *translation = program->front_end;
    translation->program = program;
    return translation;
}

static Reader reader_for(Translation *translation, Diagnostics *diagnostics) {
    return (Reader){&translation->syntax, &translation->program->sources, diagnostics,
                    translation->in_shell, .blame = NONE};
}

static Position end_of(const Translation *translation, uint32_t code) {
    return translation->syntax.codes.items[code].position;
}

// Macros are still values, whose labels must be somewhere, but nothing calls them.
static void place_unused_labels(const Translation *translation) {
    FOR_EACH (code, translation->syntax.codes)
        blocks_place_label(translation->program, code->label);
}

static void build_main(Translation *translation, uint32_t code, bool specialises) {
    translation->syntax.codes.items[translation->empty_macro].position = end_of(translation, code);
    blocks_start(translation->program);
    label_codes(translation);
    if (specialises)
        translation->regions = regions_new(translation->program, &translation->syntax);
    if (specialises && specialise_program(translation->regions, code))
        place_unused_labels(translation);
    else
        yoda_translate_main(translation, code);
    if (specialises)
        regions_free(translation->regions);
    translation->regions = NULL;
    blocks_finish(translation->program, end_of(translation, code));
}

static bool parse_file(Program *program, ParseOptions options, Diagnostics *diagnostics) {
    Translation *translation = translation_of(program);
    Loader loader = yoda_source_loader(&program->sources, diagnostics);
    uint32_t file = load_file(&loader, options.path, NONE);
    uint32_t code =
        file == NONE ? NONE : yoda_read_file(reader_for(translation, diagnostics), file);
    if (code == NONE)
        return false;
    if (options.warn)
        yoda_warn_of_unknown_words(&translation->syntax, diagnostics);
    translation->traces = options.trace;
    translation->may_run_text = may_run_text(&translation->syntax);
    build_main(translation, code, !options.trace);
    return true;
}

static ParseStatus parse_entry(Program *program, Entry entry, Diagnostics *diagnostics) {
    if (entry.more_may_follow && has_open_bracket(entry.bytes, entry.length))
        return PARSE_INCOMPLETE;
    Translation *translation = translation_of(program);
    translation->in_shell = translation->may_run_text = true;
    Loader loader = yoda_source_loader(&program->sources, diagnostics);
    uint32_t file = load_text(&loader, entry.name, entry.bytes, entry.length, NONE);
    uint32_t code =
        file == NONE ? NONE : yoda_read_file(reader_for(translation, diagnostics), file);
    if (code == NONE)
        return PARSE_FAILED;
    build_main(translation, code, false);
    return PARSE_OK;
}

static uint32_t read_late(Reader reader, Entry text, LateVariant variant, Position position) {
    if (variant == LATE_STRING) {
        reader.blame = position;
        return yoda_read_string(reader, text.bytes, text.length);
    }
    size_t start = strlen(text.bytes) + 1;
    Loader loader = yoda_source_loader(reader.sources, reader.diagnostics);
    uint32_t file =
        load_text(&loader, text.bytes, text.bytes + start, text.length - start, position);
    return file == NONE ? NONE : yoda_read_file(reader, file);
}

static uint32_t parse_late(Program *program, Entry text, uint32_t variant, Position position,
                           Diagnostics *diagnostics) {
    Translation *translation = translation_of(program);
    // What was inserted when the program was compiled may have changed since.
    names_free(&translation->syntax.files);
    uint32_t code = read_late(reader_for(translation, diagnostics), text, variant, position);
    if (code == NONE)
        return NONE;
    blocks_start(program);
    label_codes(translation);
    uint32_t label = yoda_translate_subroutine(translation, code);
    blocks_finish(program, position);
    return label;
}

static void prompt(Text *text, uint32_t line, bool continues_entry) {
    if (!continues_entry)
        text_print(text, "%u>>> ", line);
}

static void show_top(const Program *program) {
    (void)program;
    if (ys_stack_height()) {
        ys_show_item(tp_machine.stack_top - 1);
        tp_write("\n", 1);
    }
    tp_write("\n", 1);
}

static void recover(const Program *program) {
    (void)program;
    ys_drop_frames();
    ys_drop_all();
}

const Language yodascript_language = {
    .name = "yodascript",
    .title = "YodaScript",
    .extension = ".ys",
    .words = yodascript_words,
    .parse = parse_file,
    .parse_entry = parse_entry,
    .parse_late = parse_late,
    .shell = {prompt, show_top, recover, "\nGood-bye!\n"},
};

// RPN, from a folder of files to the block graph: survey what can be reached, then translate it.
#include "frontend/rpn/translator.h"
#include "runtime/rpn/dialect.h"

static void begin(Program *program) {
    program->sources.dialect = &rpn_dialect;
    program->dialect_symbol = "rpn_dialect";
    program->own_operations = rpn_operations;
}

// `main` is NONE if it could not be loaded.
static bool compile(Translator translator, uint32_t main) {
    Survey *survey = translator.survey;
    if (main != NONE)
        rpn_survey_run(survey, main);
    bool is_sound = main != NONE && !survey->folder.loader.has_failed;
    if (is_sound)
        rpn_translate(&translator);
    rpn_survey_free(survey);
    return is_sound;
}

static bool parse_file(Program *program, ParseOptions options, Diagnostics *diagnostics) {
    begin(program);
    // A trace shows a line as the text that it is.
    Survey survey = {.examined = options.trace ? ~(Inputs)0 : 0};
    uint32_t main = rpn_open_folder(&survey.folder, diagnostics, &program->sources, options.path);
    return compile((Translator){program, diagnostics, &survey, .options = options}, main);
}

// Each entry reads the files of the current folder afresh, and knows nothing of earlier values.
static ParseStatus parse_entry(Program *program, Entry entry, Diagnostics *diagnostics) {
    begin(program);
    Survey survey = {.is_blind = true};
    rpn_open_current_folder(&survey.folder, diagnostics, &program->sources);
    FOR_EACH (global, program->globals)
        if (!global->is_hidden)
            rpn_variable_named(&survey, slice_of(global->name));
    uint32_t main = load_text(&survey.folder.loader, entry.name, entry.bytes, entry.length, NONE);
    Translator translator = {program, diagnostics, &survey, .options = {.warn = true}};
    return compile(translator, main) ? PARSE_OK : PARSE_FAILED;
}

const Language rpn_language = {
    .name = "rpn",
    .title = "RPN",
    .extension = ".rpn",
    .words = rpn_words,
    .parse = parse_file,
    .parse_entry = parse_entry,
};

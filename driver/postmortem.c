#include "driver/postmortem.h"

#include "codegen/warnings/warnings.h"
#include "driver/message.h"
#include "frontend/languages.h"
#include "runtime/errors/origin.h"

#include <limits.h>
#include <unistd.h>

typedef VECTOR(Text) Strings;

void name_origin(Options *options) {
    static char path[PATH_MAX];
    if (readlink(tp_origin.compiler, path, sizeof path - 1) <= 0)
        return;
    options->codegen.compiler = path;
    tp_set_compiler(path);
    if (options->command != COMMAND_RUN)
        return;
    const Language *language =
        options->language ? options->language : language_of_file(options->operands[0]);
    if (!language->is_transparent)
        return;
    options->codegen.explained_language = language->name;
    tp_explain_failures(language->name);
}

// Stops at the first that is not whole.
static Strings read_strings(void) {
    Strings strings = {0};
    uint32_t length = 0;
    while (fread(&length, sizeof length, 1, stdin) == 1 && length <= MAX_SOURCE_SIZE) {
        Text text = {NEW_ARRAY(char, length + 1), length, length + 1};
        if (fread(text.bytes, 1, length, stdin) != length) {
            text_free(&text);
            break;
        }
        PUSH(strings, text);
    }
    return strings;
}

// Positions mean the same only if the files come in the same order as they did for the run.
static bool has_same_files(const Sources *sources) {
    bool is_same = sources->files.count == sources->given.count;
    for (uint32_t i = 0; is_same && i < sources->files.count; i++)
        is_same = sources->files.items[i].length == sources->given.files[i].length;
    return is_same;
}

// `strings` are the path and the text of each file.
static void explain(const Language *language, TpFailure failure, const Text *strings,
                    uint32_t file_count) {
    GivenFile *files = NEW_ARRAY(GivenFile, file_count);
    for (size_t i = 0; i < file_count; i++)
        files[i] =
            (GivenFile){strings[2 * i].bytes, strings[2 * i + 1].bytes, strings[2 * i + 1].length};
    Program program = {.sources.given = {files, file_count, .are_all = true}};
    Diagnostics diagnostics = {.sources = &program.sources};
    if (language->parse(&program, (ParseOptions){.path = files[0].path}, &diagnostics) &&
        has_same_files(&program.sources))
        explain_failure(language, &program, failure, stderr);
    diagnostics_clear(&diagnostics);
    program_free(&program);
    free(files);
}

bool command_postmortem(void) {
    TpFailure failure = {0};
    Strings strings = {0};
    if (fread(&failure, sizeof failure, 1, stdin) == 1)
        strings = read_strings();
    const Language *language = strings.count >= 3 ? language_named(strings.items[0].bytes) : NULL;
    if (language)
        explain(language, failure, strings.items + 1, (strings.count - 1) / 2);
    FOR_EACH (text, strings)
        text_free(text);
    VECTOR_FREE(strings);
    return language ||
           report_error("%s is only for the programs that tpost runs", TP_EXPLAIN_OPTION);
}

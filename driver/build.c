// `tpost build`.
#include "driver/commands.h"

#include "driver/files.h"
#include "driver/message.h"
#include "driver/pipeline.h"

#include <sys/stat.h>
#include <unistd.h>

static const char *extension_of(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

// The source's base name in the current folder, with the form's suffix.
static Text output_path(const Options *options) {
    Text path = {0};
    const char *source = options->operands[0];
    const char *name = strcmp(source, "-") == 0 ? "stdin" : basename(source);
    if (options->output)
        text_print(&path, "%s", options->output);
    else
        text_print(&path, "./%.*s%s", (int)(extension_of(name) - name), name,
                   options->form->suffix);
    return path;
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

// Any file that is named like source counts, in case the names were mixed up.
static bool is_source(const Program *program, const Options *options, const char *path) {
    struct stat target;
    struct stat source;
    if (strcmp(path, "-") == 0 || stat(path, &target) != 0 || !S_ISREG(target.st_mode))
        return false;
    if (strcmp(options->operands[0], "-") == 0 && fstat(STDIN_FILENO, &source) == 0 &&
        is_same_file(&source, &target))
        return true;
    for (uint32_t i = 0; i < program->sources.files.count; i++)
        if (stat(program->sources.files.items[i].path, &source) == 0 &&
            is_same_file(&source, &target))
            return true;
    const char *extension = extension_of(basename(path));
    return strcmp(extension, language_of_file(extension)->extension) == 0;
}

static bool build(const Program *program, const Options *options, const char *path) {
    if (is_source(program, options, path)) {
        report_error("the output would overwrite the source file '%s'", path);
        report_note("choose another name with -o");
        return false;
    }
    Text output = {0};
    mode_t mode = options->codegen.emit == EMIT_OBJECTS ? 0777 : 0666;
    bool done = compile_program(program, options, &output) && replace_file(path, output, mode);
    text_free(&output);
    return done;
}

bool command_build(const Options *options) {
    Program program = {0};
    Text path = output_path(options);
    bool done = load_program(options->operands[0], options, &program) &&
                build(&program, options, path.bytes);
    text_free(&path);
    program_free(&program);
    return done;
}

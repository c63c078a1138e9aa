#include "driver/pipeline.h"

#include "codegen/warnings/warnings.h"
#include "driver/cache/cache.h"
#include "driver/cache/key.h"
#include "driver/executable.h"
#include "driver/lazy/library.h"
#include "driver/link.h"
#include "driver/message.h"
#include "frontend/languages.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

// A run leaves the analyses' warnings out: if it fails, its error is the first thing it reports.
static bool wants_analysis(const Options *options) {
    return options->all_warnings || options->warnings_fail || options->command != COMMAND_RUN;
}

bool load_program(const char *path, const Options *options, Program *program) {
    Diagnostics diagnostics = {.sources = &program->sources};
    const Language *language = options->language ? options->language : language_of_file(path);
    if (options->code.path)
        program->sources.given = (GivenFiles){.files = &options->code, .count = 1};
    ParseOptions parsing = {.path = path,
                            .trace = options->trace,
                            .warn = wants_analysis(options),
                            .standalone = options->command == COMMAND_BUILD};
    if (language->parse(program, parsing, &diagnostics) && parsing.warn)
        warn_of_mistakes(language, program,
                         options->all_warnings ? WARN_OF_LIKELY : WARN_OF_CERTAIN, &diagnostics);
    if (options->warnings_fail)
        diagnostics_promote_warnings(&diagnostics);
    bool is_sound = diagnostics.errors.count == 0;
    diagnostics_show(&diagnostics);
    return is_sound;
}

// LLVM aborts when an allocation fails, and its C API has no way to hear of that first.
// NOLINTBEGIN(*-signal-handler, cert-*): it only reads errno and writes.
static void handle_abort(int number) {
    static const char message[] = "tpost: error: out of memory\n";
    (void)number;
    if (errno == ENOMEM) {
        ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
        (void)written;
        _exit(EXIT_FAILURE);
    }
}
// NOLINTEND(*-signal-handler, cert-*)

// No file exists yet, so however this ends, it leaves none behind.
static bool generate(const Program *program, const Options *options, CodegenOutput *output) {
    if (options->codegen.emit != EMIT_GRAPH && !load_library(&lazy_llvm))
        return false;
    sighandler_t previous = signal(SIGABRT, handle_abort);
    bool done = codegen_compile(program, &options->codegen, output);
    signal(SIGABRT, previous);
    return done || report_error("%s", output->error.bytes);
}

bool compile_program(const Program *program, const Options *options, Text *output) {
    CodegenOutput generated = {0};
    bool done = generate(program, options, &generated);
    if (done && options->codegen.emit == EMIT_OBJECTS) {
        LinkOptions link = {options->codegen.debug_info, program};
        done = link_executable(&generated, link, output);
    } else if (done) {
        text_append(output, generated.files.items[0].bytes, generated.files.items[0].length);
    }
    codegen_output_free(&generated);
    return done;
}

static bool find_or_compile(const Program *program, const Options *options, Text *executable) {
    Text key = {0};
    bool uses_cache = options->command == COMMAND_RUN && !options->skips_cache &&
                      make_cache_key(program, &options->codegen, &key);
    bool done = uses_cache && cache_find(key, executable);
    if (!done) {
        done = compile_program(program, options, executable);
        if (done && uses_cache)
            cache_store(key, *executable);
    }
    text_free(&key);
    return done;
}

int compile_in_memory(const Program *program, const Options *options) {
    Text executable = {0};
    int descriptor =
        find_or_compile(program, options, &executable) ? open_executable(executable) : -1;
    text_free(&executable);
    return descriptor;
}

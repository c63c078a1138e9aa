#include "driver/commands.h"
#include "driver/lsp/server.h"
#include "driver/message.h"
#include "driver/pipeline.h"
#include "driver/postmortem.h"
#include "driver/repl/repl.h"

#include <errno.h>

enum {
    EXIT_USAGE = 2
};

static bool command_check(const Options *options) {
    bool all_sound = true;
    for (int i = 0; i < options->operand_count; i++) {
        Program program = {0};
        all_sound &= load_program(options->operands[i], options, &program);
        program_free(&program);
    }
    return all_sound;
}

static int finish(bool succeeded) {
    if (fflush(stdout) != 0 || ferror(stdout))
        succeeded = report_error("cannot write to standard output: %s", strerror(errno));
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int count, char **arguments) {
    if (count == 2 && strcmp(arguments[1], TP_EXPLAIN_OPTION) == 0)
        return finish(command_postmortem());
    Options options;
    if (!parse_options(count, arguments, &options)) {
        fputs("Try 'tpost --help'.\n", stderr);
        return EXIT_USAGE;
    }
    name_origin(&options);
    switch (options.command) {
    case COMMAND_REPL: return repl_run(options.language ? options.language : languages[0]);
    case COMMAND_LSP: return lsp_serve(options.language);
    case COMMAND_RUN: return finish(command_run(&options));
    case COMMAND_BUILD: return finish(command_build(&options));
    case COMMAND_CHECK: return finish(command_check(&options));
    case COMMAND_BENCH: return finish(command_bench(&options));
    case COMMAND_HELP: fputs(help_text, stdout); break;
    case COMMAND_VERSION:
        printf("tpost %s (LLVM %s)\n", TPOST_VERSION, codegen_llvm_version());
        break;
    }
    return finish(true);
}

// `tpost run`. The program takes this process's place, so its input, its status and the signals
// it gets need no passing on.
#include "driver/commands.h"

#include "driver/message.h"
#include "driver/pipeline.h"
#include "interpreter/run.h"

#include <errno.h>
#include <unistd.h>

static void compile_and_become(const Program *program, const Options *options) {
    int executable = compile_in_memory(program, options);
    if (executable < 0)
        return;
    fexecve(executable, options->operands, environ);
    report_error("cannot run the compiled program: %s", strerror(errno));
    close(executable);
}

bool command_run(const Options *options) {
    Program program = {0};
    if (load_program(options->operands[0], options, &program)) {
        if (options->interpret)
            interpret(&program, options->operand_count - 1, options->operands + 1, options->trace);
        compile_and_become(&program, options);
    }
    program_free(&program);
    return false;
}

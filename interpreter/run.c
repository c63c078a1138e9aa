// Interprets a whole program.
#include "interpreter/run.h"

#include "interpreter/late_code.h"
#include "runtime/io/output.h"
#include "runtime/start.h"

#include <stdio.h>

static Interpreter whole_program;

static void run_whole_program(void) {
    interpreter_run(&whole_program);
}

void interpret(const Program *program, int argument_count, char **arguments, bool trace) {
    if (trace)
        setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    interpreter_create(&whole_program, program, trace);
    late_code_attach(&whole_program);
    tp_run(&whole_program.description, argument_count, arguments, run_whole_program);
    tp_exit(0);
}

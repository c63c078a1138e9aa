#include "interpreter/interpreter.h"

#include "runtime/io/output.h"
#include "runtime/start.h"

#include <stdio.h>

void interpreter_create(Interpreter *interpreter, const Program *program, bool trace) {
    *interpreter = (Interpreter){.bytecode = {.program = program, .trace = trace}};

    interpreter_update(interpreter);
}

void interpreter_update(Interpreter *interpreter) {
    Bytecode *bytecode = &interpreter->bytecode;
    bytecode_translate(bytecode);
    program_describe(bytecode->program, &interpreter->description);
    interpreter->description.sites = bytecode->sites.items;
    interpreter->description.globals = bytecode->constants.file;
}

bool interpreter_run(Interpreter *interpreter) {
    return bytecode_execute(&interpreter->bytecode, interpreter->bytecode.program->entry);
}

void interpreter_free(Interpreter *interpreter) {
    Bytecode *bytecode = &interpreter->bytecode;
    VECTOR_FREE(bytecode->code);
    VECTOR_FREE(bytecode->sites);
    VECTOR_FREE(bytecode->origins);
    VECTOR_FREE(bytecode->block_starts);
    VECTOR_FREE(bytecode->label_starts);
    FOR_EACH (function, bytecode->foreign_functions)
        free(*function);
    VECTOR_FREE(bytecode->foreign_functions);
    constants_free(&bytecode->constants);
    program_description_free(&interpreter->description);
}

static Interpreter whole_program;

static void run_whole_program(void) {
    interpreter_run(&whole_program);
}

void interpret(const Program *program, int argument_count, char **arguments, bool trace) {
    if (trace)
        setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    interpreter_create(&whole_program, program, trace);
    tp_run(&whole_program.description, argument_count, arguments, run_whole_program);
    tp_exit(0);
}

#include "interpreter/interpreter.h"
#include "runtime/values/locals.h"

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
    bool ends_source =
        bytecode_execute(&interpreter->bytecode, interpreter->bytecode.program->entry);
    tp_restore_globals(0); // the calls that are still pending will never return
    return ends_source;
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

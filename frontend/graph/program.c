#include "frontend/graph/program.h"

StackEffect instruction_effect(const Program *program, Instruction instruction) {
    uint32_t operand = instruction.operand;
    switch (instruction.kind) {
    case INSTRUCTION_OPERATION:
        return (StackEffect){operation_in(program, operand)->operand_count,
                             operation_in(program, operand)->result_count};
    case INSTRUCTION_CONSTANT:
    case INSTRUCTION_LOAD: return (StackEffect){0, 1};
    case INSTRUCTION_STORE: return (StackEffect){1, 0};
    case INSTRUCTION_PICK: return (StackEffect){operand + 1, operand + 2};
    case INSTRUCTION_FOREIGN: {
        const TpPrototype *prototype = &program->foreign_calls.items[operand].prototype;
        return (StackEffect){prototype->parameter_count, prototype->result != TP_C_VOID};
    }
    case INSTRUCTION_LOCAL:
    case INSTRUCTION_CHECK_DEPTH: break;
    }
    return (StackEffect){0, 0};
}

bool program_uses(const Program *program, OpCode op) {
    FOR_EACH (instruction, program->instructions)
        if (instruction->kind == INSTRUCTION_OPERATION && instruction->operand == op)
            return true;
    return false;
}

void program_describe(const Program *program, TpProgram *description) {
    TpLabel *labels =
        reallocate((void *)description->labels, program->labels.count, sizeof *labels);
    for (uint32_t i = 0; i < program->labels.count; i++) {
        Label label = program->labels.items[i];
        labels[i] = (TpLabel){label.name, label.position, label.is_value, label.role};
    }
    const char **names = (const char **)reallocate((void *)description->global_names,
                                                   program->globals.count, sizeof *names);
    for (uint32_t i = 0; i < program->globals.count; i++)
        names[i] = program->globals.items[i].name;

    description->files = program->sources.files.items;
    description->file_count = program->sources.files.count;
    description->labels = labels;
    description->label_count = program->labels.count;
    description->global_names = names;
    description->global_count = program->globals.count;
    description->dialect = program->sources.dialect;
}

void program_description_free(TpProgram *description) {
    free((void *)description->labels);
    free((void *)description->global_names);
    description->labels = NULL;
    description->global_names = NULL;
}

void program_roll_back(Program *program, const Program *earlier) {
    while (program->constants.count > earlier->constants.count) {
        Constant constant = POP(program->constants);
        if (constant.kind == CONSTANT_STRING)
            free(constant.bytes);
    }
    while (program->labels.count > earlier->labels.count)
        free(POP(program->labels).name);
    while (program->globals.count > earlier->globals.count)
        free(POP(program->globals).name);
    while (program->foreign_calls.count > earlier->foreign_calls.count)
        free(POP(program->foreign_calls).library);
    program->instructions.count = earlier->instructions.count;
    program->blocks.count = earlier->blocks.count;
    program->entry = earlier->entry;
    program->late_language = earlier->late_language;
    program->late_label = earlier->late_label;
}

void program_free(Program *program) {
    if (program->front_end)
        program->free_front_end(program->front_end);
    program->front_end = NULL;
    program_roll_back(program, &(Program){0});
    sources_free(&program->sources);
    VECTOR_FREE(program->instructions);
    VECTOR_FREE(program->blocks);
    VECTOR_FREE(program->constants);
    VECTOR_FREE(program->labels);
    VECTOR_FREE(program->globals);
    VECTOR_FREE(program->foreign_calls);
}

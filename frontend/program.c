#include "frontend/program.h"

#include "frontend/literal.h"
#include "runtime/number.h"

// A description shows this much of a long list.
enum {
    MAX_DESCRIBED_ITEMS = 16
};

StackEffect instruction_effect(const Program *program, Instruction instruction) {
    uint32_t operand = instruction.operand;
    switch (instruction.kind) {
    case INSTRUCTION_OPERATION:
        return (StackEffect){operations[operand].operand_count, operations[operand].result_count};
    case INSTRUCTION_CONSTANT:
    case INSTRUCTION_LOAD: return (StackEffect){0, 1};
    case INSTRUCTION_STORE: return (StackEffect){1, 0};
    case INSTRUCTION_PICK: return (StackEffect){operand + 1, operand + 2};
    case INSTRUCTION_FOREIGN: {
        const TpPrototype *prototype = &program->foreign_calls.items[operand].prototype;
        return (StackEffect){prototype->parameter_count, prototype->result != TP_C_VOID};
    }
    case INSTRUCTION_CHECK_DEPTH: break;
    }
    return (StackEffect){0, 0};
}

static void describe_immediate(const Program *program, TpValue value, Text *text) {
    char digits[TP_NUMBER_SIZE];
    if (tp_is_number(value))
        text_append(text, digits, tp_format_number(tp_as_number(value), digits));
    else if (tp_has_tag(value, TP_TAG_GLOBAL))
        text_print(text, "&%s", program->globals.items[tp_as_index(value)].name);
    else if (tp_has_tag(value, TP_TAG_LABEL))
        text_print(text, "@%s", program->labels.items[tp_as_index(value)].name);
    else if (tp_is_boolean(value))
        text_print(text, value == TP_TRUE ? "true" : "false");
    else
        text_print(text, "null");
}

static void describe_constant(const Program *program, uint32_t index, Text *text) {
    Constant constant = program->constants.items[index];
    switch (constant.kind) {
    case CONSTANT_IMMEDIATE: describe_immediate(program, constant.value, text); break;
    case CONSTANT_STRING: spell_string(constant.bytes, constant.length, text); break;
    case CONSTANT_LIST:
        text_print(text, "{ ");
        for (uint32_t i = 0; i < constant.length && i < MAX_DESCRIBED_ITEMS; i++) {
            describe_constant(program, constant.first_item + i, text);
            text_print(text, " ");
        }
        text_print(text, constant.length > MAX_DESCRIBED_ITEMS ? "... }" : "}");
        break;
    }
}

void instruction_describe(const Program *program, Instruction instruction, Text *text) {
    uint32_t operand = instruction.operand;
    switch (instruction.kind) {
    case INSTRUCTION_OPERATION: text_print(text, "%s", operations[operand].name); break;
    case INSTRUCTION_CONSTANT: describe_constant(program, operand, text); break;
    case INSTRUCTION_LOAD:
        text_print(text, "&%s read", program->globals.items[operand].name);
        break;
    case INSTRUCTION_STORE:
        text_print(text, "&%s write", program->globals.items[operand].name);
        break;
    case INSTRUCTION_PICK: text_print(text, "%u pick", operand); break;
    case INSTRUCTION_FOREIGN:
        text_print(text, "/ %s / ccall", program->foreign_calls.items[operand].prototype.name);
        break;
    case INSTRUCTION_CHECK_DEPTH: text_print(text, "/ check depth /"); break;
    }
}

void program_describe(const Program *program, TpProgram *description) {
    TpLabel *labels =
        reallocate((void *)description->labels, program->labels.count, sizeof *labels);
    for (uint32_t i = 0; i < program->labels.count; i++) {
        Label label = program->labels.items[i];
        labels[i] = (TpLabel){label.name, label.position, label.is_value};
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
    description->uses_library = program->uses_library;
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
    program->uses_library = earlier->uses_library;
}

void program_free(Program *program) {
    program_roll_back(program, &(Program){0});
    sources_free(&program->sources);
    VECTOR_FREE(program->instructions);
    VECTOR_FREE(program->blocks);
    VECTOR_FREE(program->constants);
    VECTOR_FREE(program->labels);
    VECTOR_FREE(program->globals);
    VECTOR_FREE(program->foreign_calls);
}

#include "interpreter/constants.h"

#include "runtime/list.h"

static TpValue load(Constants *constants, const Constant *constant) {
    if (constant->kind == CONSTANT_IMMEDIATE)
        return constant->value;
    if (constant->kind == CONSTANT_LIST)
        return TP_NULL;
    TpString *string = NEW_ARRAY(TpString, 1);
    *string = (TpString){.bytes = constant->bytes, .length = constant->length};
    PUSH(constants->strings, string);
    return tp_from_address(TP_TAG_STRING, string);
}

void constants_load(Constants *constants, const Program *program) {
    for (uint32_t i = constants->values.count; i < program->constants.count; i++) {
        TpValue value = load(constants, &program->constants.items[i]);
        PUSH(constants->values, value);
    }
}

int32_t constants_add_operand(Constants *constants, TpValue value) {
    return -1 - (int32_t)PUSH(constants->operands, value);
}

static void free_file(Constants *constants) {
    if (constants->file)
        free(constants->file - constants->operand_count);
}

void constants_build_file(Constants *constants, const Program *program) {
    uint32_t operand_count = constants->operands.count;
    uint32_t global_count = program->globals.count;
    TpValue *file = NEW_ARRAY(TpValue, (size_t)operand_count + global_count) + operand_count;
    for (uint32_t i = 0; i < operand_count; i++)
        *(file - 1 - i) = constants->operands.items[i];
    for (uint32_t i = 0; i < global_count; i++)
        file[i] = i < constants->global_count ? constants->file[i] : TP_NULL;

    free_file(constants);
    constants->file = file;
    constants->operand_count = operand_count;
    constants->global_count = global_count;
}

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_LIST_NESTING deep
TpValue constants_new_list(const Constants *constants, const Program *program, uint32_t constant) {
    const Constant *literal = &program->constants.items[constant];
    uint32_t first = literal->length ? literal->first_item : 0;
    TpValue list = tp_list_of(constants->values.items + first, literal->length);
    for (uint32_t i = 0; i < literal->length; i++) {
        if (program->constants.items[first + i].kind == CONSTANT_LIST) {
            TpValue nested = constants_new_list(constants, program, first + i);
            tp_as_list(list)->items[i] = nested;
        }
    }
    return list;
}

void constants_free(Constants *constants) {
    FOR_EACH (string, constants->strings)
        free(*string);
    free_file(constants);
    VECTOR_FREE(constants->values);
    VECTOR_FREE(constants->strings);
    VECTOR_FREE(constants->operands);
}

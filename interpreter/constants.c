#include "interpreter/constants.h"

#include "runtime/values/list.h"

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
        free(constants->file - constants->reach);
}

static void widen_file(Constants *constants, size_t reach) {
    TpValue *file = NEW_ARRAY(TpValue, 2 * reach) + reach;
    if (constants->file)
        memcpy(file - constants->reach, constants->file - constants->reach,
               2 * constants->reach * sizeof *file);
    free_file(constants);
    constants->file = file;
    constants->reach = reach;
}

void constants_update_file(Constants *constants, const Program *program) {
    size_t needed = (size_t)constants->operands.count + program->globals.count;
    if (needed >= constants->reach)
        widen_file(constants, needed + constants->reach + 1);
    for (uint32_t i = constants->operand_count; i < constants->operands.count; i++)
        *(constants->file - 1 - i) = constants->operands.items[i];
    for (uint32_t i = constants->global_count; i < program->globals.count; i++)
        constants->file[i] = TP_NULL;
    constants->operand_count = constants->operands.count;
    constants->global_count = program->globals.count;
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

#include "frontend/graph/notation.h"

#include "runtime/core/utf8.h"
#include "runtime/text/number.h"

// A description shows this much of a long list.
enum {
    MAX_DESCRIBED_ITEMS = 16
};

// Quotes the bytes, and spells out what would not show.
static void describe_string(const char *bytes, size_t length, Text *text) {
    static const char special[] = {'"', '\\', 0, '\a', '\b', '\f', '\n', '\r', '\t', '\v'};
    static const char letters[] = "\"\\0abfnrtv";
    text_append(text, "\"", 1);
    for (size_t at = 0; at < length;) {
        TpCharacter character = tp_utf8_decode(bytes + at, length - at);
        uint32_t code_point = character.code_point;
        const char *byte = memchr(special, bytes[at], sizeof special);
        if (byte)
            text_print(text, "\\%c", letters[byte - special]);
        else if (code_point < ' ' || (code_point >= 0x7F && code_point < 0xA0))
            text_print(text, "\\u%04X", code_point);
        else
            text_append(text, bytes + at, character.length);
        at += character.length;
    }
    text_append(text, "\"", 1);
}

static void describe_immediate(const Program *program, TpValue value, Text *text) {
    char digits[TP_NUMBER_SIZE];
    if (tp_is_number(value))
        text_append(text, digits, tp_format_number(tp_as_number(value), digits));
    else if (tp_is_small(value, TP_TYPE_GLOBAL))
        text_print(text, "&%s", program->globals.items[tp_as_index(value)].name);
    else if (tp_is_small(value, TP_TYPE_LABEL))
        text_print(text, "@%s", program->labels.items[tp_as_index(value)].name);
    else if (tp_is_boolean(value))
        text_print(text, value == TP_TRUE ? "true" : "false");
    else if (value == TP_NULL)
        text_print(text, "null");
    else
        text_print(text, "%s:%d", tp_type_name(tp_type_of(value)), (int32_t)value);
}

static void describe_constant(const Program *program, uint32_t index, Text *text) {
    Constant constant = program->constants.items[index];
    switch (constant.kind) {
    case CONSTANT_IMMEDIATE: describe_immediate(program, constant.value, text); break;
    case CONSTANT_STRING: describe_string(constant.bytes, constant.length, text); break;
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
    case INSTRUCTION_OPERATION: text_print(text, "%s", operation_in(program, operand)->name); break;
    case INSTRUCTION_CONSTANT: describe_constant(program, operand, text); break;
    case INSTRUCTION_LOAD:
        text_print(text, "&%s read", program->globals.items[operand].name);
        break;
    case INSTRUCTION_STORE:
        text_print(text, "&%s write", program->globals.items[operand].name);
        break;
    case INSTRUCTION_LOCAL:
        text_print(text, "&%s local", program->globals.items[operand].name);
        break;
    case INSTRUCTION_PICK: text_print(text, "%u pick", operand); break;
    case INSTRUCTION_FOREIGN:
        text_print(text, "/ %s / ccall", program->foreign_calls.items[operand].prototype.name);
        break;
    case INSTRUCTION_CHECK_DEPTH: text_print(text, "/ check depth /"); break;
    }
}

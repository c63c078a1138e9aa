#include "interpreter/trace.h"

#include "frontend/graph/notation.h"
#include "runtime/errors/report.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/output.h"

enum {
    TRACED_VALUES = 8,
    TRACED_BYTES = 40,
    POSITION_COLUMNS = 8, // after the path
    SOURCE_COLUMNS = 20,
};

static void format_stack(TpBuffer *buffer, const TpValue *top) {
    const TpValue *value = tp_machine.stack_base;
    if (top - value > TRACED_VALUES) {
        char hidden[sizeof "(18446744073709551615 more)"];
        int length = snprintf(hidden, sizeof hidden, "(%td more)", top - value - TRACED_VALUES);
        tp_buffer_append(buffer, hidden, (size_t)length);
        value = top - TRACED_VALUES;
    }
    for (; value < top; value++) {
        if (value != tp_machine.stack_base)
            tp_buffer_append(buffer, " | ", 3);
        tp_machine.program->dialect->display(buffer, *value, TRACED_BYTES);
    }
}

static void trace(const Program *program, Position position, Text *source, const TpValue *top) {
    Location location = sources_locate(&program->sources, position);
    Text place = {0};
    Text line = {0};
    TpBuffer stack = {0};
    text_print(&place, "%u:%u:", location.line, location.column);
    format_stack(&stack, top);
    text_print(&line, "%s:%-*s %-*s [", program->sources.files.items[location.file].path,
               POSITION_COLUMNS, place.bytes, SOURCE_COLUMNS, source->bytes);
    text_append(&line, stack.bytes, stack.length);
    text_append(&line, "]", 1);

    tp_flush();
    tp_write_sanitized(stderr, line.bytes, line.length);
    fputc('\n', stderr);
    fflush(stderr);

    tp_buffer_free(&stack);
    text_free(&line);
    text_free(&place);
    text_free(source);
}

static void quote_token(const Sources *sources, Position position, Text *text) {
    const TpSourceFile *file = &sources->files.items[sources_locate(sources, position).file];
    uint32_t offset = position - file->start;
    uint32_t length = sources->dialect->token_length(file->text + offset, file->length - offset);
    text_append(text, file->text + offset, length < TRACED_BYTES ? length : TRACED_BYTES);
}

void trace_instruction(const Program *program, uint32_t index) {
    Instruction instruction = program->instructions.items[index];
    Text source = {0};
    if (program->marks_words)
        quote_token(&program->sources, instruction.position, &source);
    else
        instruction_describe(program, instruction, &source);
    trace(program, instruction.position, &source, tp_machine.stack_top);
}

static OpCode exit_operation(const Exit *exit) {
    switch (exit->kind) {
    case EXIT_JUMP: return exit->conditional ? OP_JUMPIF : OP_JUMP;
    case EXIT_CALL: return exit->conditional ? OP_CALLIF : OP_CALL;
    case EXIT_RETURN: return OP_RET;
    default: return OP_EXIT;
    }
}

void trace_exit(const Program *program, uint32_t block) {
    const Exit *exit = &program->blocks.items[block].exit;
    const Operation *operation = &operations[exit_operation(exit)];
    uint32_t pops = operation->operand_count;
    Text source = {0};
    if (pops > 0 && exit->label != NONE) {
        text_print(&source, "@%s ", program->labels.items[exit->label].name);
        pops--;
    }
    text_print(&source, "%s", operation->name);
    trace(program, exit->position, &source, tp_machine.stack_top - pops);
}

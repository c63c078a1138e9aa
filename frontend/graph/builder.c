#include "frontend/graph/builder.h"
#include "runtime/values/machine_numbers.h"

static void open_block(Program *program) {
    PUSH(program->blocks, (Block){.first = program->instructions.count, .label = NONE});
}

void blocks_start(Program *program) {
    program->entry = program->blocks.count;
    open_block(program);
}

void blocks_emit(Program *program, InstructionKind kind, uint32_t operand, Position position) {
    PUSH(program->instructions, (Instruction){kind, operand, position});
    LAST(program->blocks).count++;
    program->marks_words |= kind == INSTRUCTION_OPERATION && operand == OP_TRACE;
}

// The most by which an instruction can deepen the stack. One that works on the stack itself may
// push one more, and checks the limit itself for any beyond that.
static int64_t growth(const Program *program, Instruction instruction) {
    StackEffect effect = instruction_effect(program, instruction);
    bool may_push = instruction.kind == INSTRUCTION_OPERATION && !effect.pushes &&
                    operation_in(program, instruction.operand)->purity == PURITY_STACK;
    return (int64_t)effect.pushes + may_push - effect.pops;
}

// Where the block first deepens the stack, or NONE if it does not leave it deeper.
static Position first_growth(const Program *program, const Block *block) {
    Exit exit = block->exit;
    bool is_computed = (exit.kind == EXIT_JUMP || exit.kind == EXIT_CALL) && exit.label == NONE;
    int64_t total = -(int64_t)(is_computed + exit.conditional);
    Position first = NONE;
    for (uint32_t i = block->first; i < block->first + block->count; i++) {
        Instruction instruction = program->instructions.items[i];
        int64_t change = growth(program, instruction);
        if (change > 0 && first == NONE)
            first = instruction.position;
        total += change;
    }
    return total > 0 ? first : NONE;
}

static void close_block(Program *program, Exit exit) {
    Block *block = &LAST(program->blocks);
    block->exit = exit;
    Position position = first_growth(program, block);
    if (position == NONE)
        return;
    blocks_emit(program, INSTRUCTION_CHECK_DEPTH, 0, position);
    Instruction check = LAST(program->instructions);
    Instruction *first = &program->instructions.items[block->first];
    memmove(first + 1, first, (block->count - 1) * sizeof *first);
    *first = check;
}

void blocks_leave(Program *program, Exit exit) {
    bool continues = exit.kind == EXIT_FALL || exit.kind == EXIT_CALL || exit.conditional;
    exit.next = continues ? program->blocks.count : NONE;
    close_block(program, exit);
    open_block(program);
}

void blocks_place_label(Program *program, uint32_t label) {
    Position position = program->labels.items[label].position;
    if (LAST(program->blocks).count)
        blocks_leave(program, (Exit){.kind = EXIT_FALL, .label = NONE, .position = position});
    if (LAST(program->blocks).label == NONE)
        LAST(program->blocks).label = label;
    program->labels.items[label].block = program->blocks.count - 1;
}

void blocks_finish(Program *program, Position end) {
    Exit exit = {
        .kind = EXIT_STOP, .label = NONE, .next = NONE, .position = end, .ends_source = true};
    close_block(program, exit);
}

uint32_t blocks_add_label(Program *program, const char *name, TpLabelRole role, Position position) {
    Label label = {copy_bytes(name, strlen(name)), NONE, position, .role = role};
    return PUSH(program->labels, label);
}

uint32_t blocks_add_global(Program *program, const char *name, size_t length, bool is_hidden) {
    return PUSH(program->globals, (Global){copy_bytes(name, length), .is_hidden = is_hidden});
}

void blocks_apply(Program *program, OpCode op, Position position) {
    blocks_emit(program, INSTRUCTION_OPERATION, op, position);
}

static void push_constant(Program *program, Constant constant, Position position) {
    blocks_emit(program, INSTRUCTION_CONSTANT, PUSH(program->constants, constant), position);
}

void blocks_push(Program *program, TpValue immediate, Position position) {
    if (tp_is_small(immediate, TP_TYPE_LABEL))
        program->labels.items[tp_as_index(immediate)].is_value = true;
    if (tp_is_small(immediate, TP_TYPE_GLOBAL))
        program->globals.items[tp_as_index(immediate)].is_value = true;
    push_constant(program, (Constant){CONSTANT_IMMEDIATE, .value = immediate}, position);
}

void blocks_push_string(Program *program, const char *bytes, size_t length, Position position) {
    Constant string = {CONSTANT_STRING, (uint32_t)length, .bytes = copy_bytes(bytes, length)};
    push_constant(program, string, position);
}

void blocks_push_empty_list(Program *program, Position position) {
    push_constant(program, (Constant){.kind = CONSTANT_LIST}, position);
}

// No constant lives on the heap, so a large one is put together from its halves.
void blocks_push_integer(Program *program, TpTypes type, uint64_t bits, Position position) {
    if (!(type & TP_TYPE_WIDE) || bits + TP_WIDE_UNSIGNED / 2 < TP_WIDE_UNSIGNED) {
        blocks_push(program, tp_from_integer(type, bits), position);
        return;
    }
    blocks_push(program, TP_SMALL(TP_TYPE_UINT32, bits >> 32), position);
    blocks_push(program, TP_SMALL(TP_TYPE_UINT32, 32), position);
    blocks_apply(program, OP_ISHL, position);
    blocks_push(program, TP_SMALL(TP_TYPE_UINT32, bits), position);
    blocks_apply(program, OP_IOR, position);
    if (type == TP_TYPE_UINT64)
        blocks_apply(program, OP_TO_UINT64, position);
}

void blocks_test_type(Program *program, TpTypes types, Position position) {
    blocks_push(program, tp_from_number(types), position);
    blocks_apply(program, OP_IS_TYPE, position);
}

void blocks_jump(Program *program, uint32_t label, Position position) {
    blocks_leave(program, (Exit){EXIT_JUMP, .label = label, .position = position});
}

void blocks_jump_if(Program *program, uint32_t label, Position position) {
    blocks_leave(program,
                 (Exit){EXIT_JUMP, .conditional = true, .label = label, .position = position});
}

void blocks_call(Program *program, uint32_t label, Position position) {
    blocks_leave(program, (Exit){EXIT_CALL, .label = label, .position = position});
}

void blocks_jump_rarely_if(Program *program, uint32_t label, Position position) {
    blocks_leave(program, (Exit){EXIT_JUMP, .conditional = true, .label = label,
                                 .position = position, .is_rare = true});
}

void blocks_return(Program *program, Position position) {
    blocks_leave(program, (Exit){EXIT_RETURN, .label = NONE, .position = position});
}

static void add_late_subroutine(Program *program, Position position) {
    uint32_t after = blocks_add_label(program, "", TP_LABEL_UNLISTED, position);
    program->late_label = blocks_add_label(program, "", TP_LABEL_UNLISTED, position);
    program->labels.items[program->late_label].is_value = true;
    blocks_jump(program, after, position);
    blocks_place_label(program, program->late_label);
    blocks_apply(program, OP_INTERPRET, position);
    blocks_return(program, position);
    blocks_place_label(program, after);
}

void blocks_compile(Program *program, const struct Language *language, uint32_t variant,
                    Position position) {
    if (!program->late_language)
        add_late_subroutine(program, position);
    program->late_language = language;
    blocks_push(program, tp_from_number(variant), position);
    blocks_apply(program, OP_COMPILE, position);
}

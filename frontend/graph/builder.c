#include "frontend/graph/builder.h"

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
}

// The most by which an instruction can deepen the stack. A computed `ccall` may push a result.
static int64_t growth(const Program *program, Instruction instruction) {
    StackEffect effect = instruction_effect(program, instruction);
    bool is_ccall = instruction.kind == INSTRUCTION_OPERATION && instruction.operand == OP_CCALL;
    return (int64_t)effect.pushes + is_ccall - effect.pops;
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

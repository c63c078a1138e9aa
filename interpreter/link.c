// Connects transfers to their targets, and takes two kinds of dispatch off the way there.
#include "interpreter/bytecode.h"

static void resolve_blocks(Bytecode *bytecode, uint32_t index) {
    Code *code = &bytecode->code.items[index];
    for (int side = TAKEN; side <= OTHERWISE; side++) {
        uint32_t block = (uint32_t)code->operands[side];
        code->operands[side] =
            (int32_t)(block == NONE ? index + 1 : bytecode->block_starts.items[block]);
    }
}

// A jump to a transfer becomes a copy of it, which moves a loop's test to the loop's end.
static void shorten_jump(Bytecode *bytecode, uint32_t index) {
    Code *code = &bytecode->code.items[index];
    if (code->opcode != CODE_JUMP || code->height != 0)
        return;
    uint32_t target = (uint32_t)code->operands[TAKEN];
    bool is_linked_already = target < bytecode->linked_count;
    if (is_linked_already || !is_transfer(bytecode->code.items[target].opcode))
        return;
    *code = bytecode->code.items[target];
    bytecode->sites.items[index] = bytecode->sites.items[target];
    bytecode->origins.items[index] = bytecode->origins.items[target];
}

// Every transfer compares the stack with its limit, so it need not run its target's check.
static uint32_t skip_depth_check(const Bytecode *bytecode, uint32_t index) {
    return index +
           (index < bytecode->code.count && bytecode->code.items[index].opcode == CODE_CHECK_DEPTH);
}

static void make_relative(Bytecode *bytecode, uint32_t index) {
    Code *code = &bytecode->code.items[index];
    for (int side = TAKEN; side <= OTHERWISE; side++) {
        int64_t target = skip_depth_check(bytecode, (uint32_t)code->operands[side]);
        int64_t distance = (target - index) * (int64_t)sizeof(Code);
        if (distance != (int32_t)distance)
            out_of_memory();
        code->operands[side] = (int32_t)distance;
    }
}

static void for_each_transfer(Bytecode *bytecode, uint32_t first,
                              void (*pass)(Bytecode *, uint32_t)) {
    for (uint32_t i = first; i < bytecode->code.count; i++)
        if (is_transfer(bytecode->code.items[i].opcode))
            pass(bytecode, i);
}

void bytecode_link(Bytecode *bytecode, uint32_t first) {
    for_each_transfer(bytecode, first, resolve_blocks);
    for_each_transfer(bytecode, first, shorten_jump);
    for_each_transfer(bytecode, first, make_relative);

    bytecode->linked_count = bytecode->code.count;
    const Program *program = bytecode->program;
    for (uint32_t i = bytecode->label_starts.count; i < program->labels.count; i++) {
        uint32_t start = bytecode->block_starts.items[program->labels.items[i].block];
        PUSH(bytecode->label_starts, skip_depth_check(bytecode, start));
    }
}

void bytecode_thread(Bytecode *bytecode) {
    for (; bytecode->handlers && bytecode->threaded_count < bytecode->code.count;
         bytecode->threaded_count++) {
        Code *code = &bytecode->code.items[bytecode->threaded_count];
        code->handler =
            bytecode->handlers[code->opcode][code->opcode == CODE_APPLY ? 0 : code->on_stack];
    }
}

#include "codegen/warnings/producers.h"

// These keep the time linear, however long a block is.
enum {
    MAX_DISTANCE = 64,
    MAX_OPERATIONS = 4,
};

const Operation *operation_at(const Program *program, uint32_t instruction) {
    Instruction found = program->instructions.items[instruction];
    return found.kind == INSTRUCTION_OPERATION ? operation_in(program, found.operand) : NULL;
}

uint32_t producer_of(const Program *program, const Block *block, uint32_t before, uint32_t depth) {
    for (uint32_t distance = 1; distance <= MAX_DISTANCE && distance <= before - block->first;
         distance++) {
        uint32_t at = before - distance;
        Instruction instruction = program->instructions.items[at];
        const Operation *operation = operation_at(program, at);
        StackEffect effect = instruction_effect(program, instruction);
        if (operation && operation->purity == PURITY_STACK)
            return NONE;
        if (depth >= effect.pushes)
            depth += effect.pops - effect.pushes;
        else if (instruction.kind == INSTRUCTION_PICK)
            depth = depth ? depth - 1 : instruction.operand;
        else if (operation && operation->purity == PURITY_SHUFFLE)
            depth = effect.pops - 1 - (uint32_t)(operation->order[effect.pushes - 1 - depth] - '0');
        else
            return at;
    }
    return NONE;
}

const TpValue *literal_at(const Program *program, const Block *block, uint32_t before,
                          uint32_t depth) {
    uint32_t at = producer_of(program, block, before, depth);
    if (at == NONE || program->instructions.items[at].kind != INSTRUCTION_CONSTANT)
        return NULL;
    const Constant *constant = &program->constants.items[program->instructions.items[at].operand];
    return constant->kind == CONSTANT_IMMEDIATE ? &constant->value : NULL;
}

static bool uses_global(const Program *program, const Block *block, uint32_t at, uint32_t global,
                        uint32_t operations_left) {
    if (at == NONE)
        return false;
    Instruction instruction = program->instructions.items[at];
    if (instruction.kind == INSTRUCTION_LOAD)
        return instruction.operand == global;
    for (uint32_t i = 0; operations_left && i < instruction_effect(program, instruction).pops; i++)
        if (uses_global(program, block, producer_of(program, block, at, i), global,
                        operations_left - 1))
            return true;
    return false;
}

bool depends_on_global(const Program *program, const Block *block, uint32_t before, uint32_t depth,
                       uint32_t global) {
    return uses_global(program, block, producer_of(program, block, before, depth), global,
                       MAX_OPERATIONS);
}

#include "codegen/flow/pauses.h"

enum {
    // Without optimization, LLVM copes with a function of this size.
    LARGEST_REGION = 1 << 20
};

typedef struct {
    Program *program;
    Location latest; // of the block's latest pause
} Marker;

static void reach(bool *reached, Indices *pending, uint32_t block) {
    if (!reached[block])
        PUSH(*pending, block);
    reached[block] = true;
}

// By block: whether it is part of a helper, which has no line of its own.
static bool *find_helper_blocks(const Program *program) {
    bool *reached = NEW_ARRAY(bool, program->blocks.count);
    Indices pending = {0};
    FOR_EACH (label, program->labels)
        if (label->role == TP_LABEL_HELPER && label->block != NONE)
            reach(reached, &pending, label->block);
    while (pending.count) {
        Exit exit = program->blocks.items[POP(pending)].exit;
        if (exit.kind == EXIT_JUMP && exit.label != NONE)
            reach(reached, &pending, program->labels.items[exit.label].block);
        if (exit.kind == EXIT_FALL || exit.kind == EXIT_CALL || exit.conditional)
            reach(reached, &pending, exit.next);
    }
    VECTOR_FREE(pending);
    return reached;
}

static void pause_if_new_line(Marker *marker, Position position) {
    Location here = sources_locate(&marker->program->sources, position);
    if (here.line != marker->latest.line || here.file != marker->latest.file)
        PUSH(marker->program->instructions,
             (Instruction){INSTRUCTION_OPERATION, OP_PAUSE, position});
    marker->latest = here;
}

// The end of the source counts as part of its last line.
static Position position_of_exit(const Program *program, Exit exit) {
    Location at = sources_locate(&program->sources, exit.position);
    return exit.position - (exit.ends_source && at.line > 1 && at.column == 1);
}

static Block copy_block(Program *program, const Program *original, Block block, bool with_pauses) {
    Marker marker = {.program = program};
    uint32_t first = program->instructions.count;
    for (uint32_t i = 0; i < block.count; i++) {
        Instruction instruction = original->instructions.items[block.first + i];
        if (with_pauses && instruction.kind != INSTRUCTION_CHECK_DEPTH)
            pause_if_new_line(&marker, instruction.position);
        PUSH(program->instructions, instruction);
    }
    if (with_pauses && block.exit.kind != EXIT_FALL)
        pause_if_new_line(&marker, position_of_exit(program, block.exit));
    return (Block){first, program->instructions.count - first, block.label, block.exit};
}

// A return comes back to the line of its call, even if nothing is left to do there. The position
// is just past the call's own, which tells this pause from one that leads to the call.
static uint32_t add_landing(Program *program, Exit call) {
    Block landing = {
        program->instructions.count, 1, NONE,
        (Exit){EXIT_FALL, .label = NONE, .next = call.next, .position = call.position}};
    PUSH(program->instructions, (Instruction){INSTRUCTION_OPERATION, OP_PAUSE, call.position + 1});
    return PUSH(program->blocks, landing);
}

Program *program_with_pauses(const Program *program) {
    Program *copy = NEW_ARRAY(Program, 1);
    *copy = *program;
    memset(&copy->blocks, 0, sizeof copy->blocks);
    memset(&copy->instructions, 0, sizeof copy->instructions);
    bool *is_helper = find_helper_blocks(program);
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        Block block = copy_block(copy, program, program->blocks.items[i], !is_helper[i]);
        PUSH(copy->blocks, block);
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (copy->blocks.items[i].exit.kind != EXIT_CALL || is_helper[i])
            continue;
        uint32_t landing = add_landing(copy, copy->blocks.items[i].exit);
        copy->blocks.items[i].exit.next = landing;
    }
    free(is_helper);
    return copy;
}

void free_program_with_pauses(Program *program) {
    if (!program)
        return;
    VECTOR_FREE(program->blocks);
    VECTOR_FREE(program->instructions);
    free(program);
}

Limits limits_for_pauses(void) {
    Limits limits = choose_limits(0);
    limits.region_steps = limits.hot_region_steps = LARGEST_REGION;
    limits.variables = 0;
    limits.is_flat = true;
    return limits;
}

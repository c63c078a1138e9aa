// From the block graph to bytecode, one block at a time.
#include "interpreter/segment.h"

// CODE_APPLY, which is zero, where an operation has no handler of its own.
static const Opcode fast_opcodes[OPERATION_COUNT] = {
#define OPCODE(...)
#define OPERATION(id, ...) [OP_##id] = CODE_##id,
#include "interpreter/opcodes.def"
};

static const Opcode branch_opcodes[OPERATION_COUNT] = {
#define OPCODE(...)
#define BRANCH(id, ...) [OP_##id] = CODE_IF_##id,
#include "interpreter/opcodes.def"
};

static const Instruction *instruction_at(const Segment *segment, uint32_t index) {
    return &segment->bytecode->program->instructions.items[index];
}

static const Operation *row_of(const Segment *segment, OpCode op) {
    return operation_in(segment->bytecode->program, op);
}

static bool is_operation(const Instruction *instruction, OpCode op) {
    return instruction->kind == INSTRUCTION_OPERATION && instruction->operand == op;
}

static Place constant_place(Segment *segment, TpValue value) {
    return place_in_file(constants_add_operand(&segment->bytecode->constants, value));
}

// Brings the real stack up to date, and goes on in a new segment from the given instruction.
static void synchronize(Segment *segment, uint32_t next) {
    segment_end(segment, (Draft){.opcode = CODE_ADVANCE});
    segment_begin(segment, next);
}

// Emits an instruction that works on the real stack, between two segments.
static void emit_on_stack(Segment *segment, Draft draft, uint32_t next) {
    synchronize(segment, segment->current);
    segment_emit(segment, draft, false);
    synchronize(segment, next);
}

// Instructions

static void translate_constant(Segment *segment, uint32_t constant) {
    const Bytecode *bytecode = segment->bytecode;
    if (bytecode->program->constants.items[constant].kind == CONSTANT_LIST)
        segment_emit(segment, (Draft){.opcode = CODE_NEW_LIST, .argument = constant}, true);
    else
        segment_push(segment, constant_place(segment, bytecode->constants.values.items[constant]));
}

static void emit_operation(Segment *segment, OpCode op, Opcode opcode) {
    Draft draft = {.opcode = opcode, .operation = op};
    segment_pop_inputs(segment, &draft, row_of(segment, op)->operand_count);
    if (op == OP_WRITE)
        segment_detach_global(segment, NONE);
    segment_emit(segment, draft, row_of(segment, op)->result_count > 0);
}

static void translate_operation(Segment *segment, OpCode op) {
    if (row_of(segment, op)->purity == PURITY_SHUFFLE)
        segment_shuffle(segment, row_of(segment, op));
    else if (row_of(segment, op)->purity == PURITY_STACK)
        emit_on_stack(segment, (Draft){.opcode = CODE_APPLY_ON_STACK, .operation = op},
                      segment->current + 1);
    else
        emit_operation(segment, op, op < OPERATION_COUNT ? fast_opcodes[op] : CODE_APPLY);
}

static void translate_instruction(Segment *segment, const Instruction *instruction) {
    uint32_t operand = instruction->operand;
    switch (instruction->kind) {
    case INSTRUCTION_OPERATION: translate_operation(segment, operand); break;
    case INSTRUCTION_CONSTANT: translate_constant(segment, operand); break;
    case INSTRUCTION_LOAD: segment_push(segment, place_in_file((int32_t)operand)); break;
    case INSTRUCTION_STORE: segment_store(segment, operand); break;
    case INSTRUCTION_LOCAL:
        segment_push(segment, constant_place(segment, TP_SMALL(TP_TYPE_GLOBAL, operand)));
        emit_operation(segment, OP_LOCAL, CODE_APPLY);
        break;
    case INSTRUCTION_PICK: segment_pick(segment, operand); break;
    case INSTRUCTION_FOREIGN:
        emit_on_stack(segment, (Draft){.opcode = CODE_FOREIGN, .argument = operand},
                      segment->current + 1);
        break;
    case INSTRUCTION_CHECK_DEPTH:
        segment_emit(segment, (Draft){.opcode = CODE_CHECK_DEPTH}, false);
        break;
    }
}

static bool is_traced(const Program *program, const Instruction *instruction) {
    return program->marks_words ? is_operation(instruction, OP_TRACE)
                                : instruction->kind != INSTRUCTION_CHECK_DEPTH;
}

static void translate_range(Segment *segment, uint32_t first, uint32_t end) {
    bool trace = segment->bytecode->trace;
    for (uint32_t i = first; i < end; i++) {
        const Instruction *instruction = instruction_at(segment, i);
        segment->current = i;
        segment->position = instruction->position;
        if (segment_is_full(segment))
            synchronize(segment, i);

        if (!trace && i + 1 < end && is_operation(instruction, OP_DIV) &&
            is_operation(instruction + 1, OP_FLOOR)) {
            emit_operation(segment, OP_DIV, CODE_DIV_FLOOR);
            i++;
        } else {
            translate_instruction(segment, instruction);
        }
        if (trace && is_traced(segment->bytecode->program, instruction))
            emit_on_stack(segment, (Draft){.opcode = CODE_TRACE, .argument = i}, i + 1);
    }
    segment->current = end;
}

// Exits

// The last instructions of a block, where all they do is compute the condition of its exit.
typedef struct {
    uint32_t first;
    Opcode opcode;
    OpCode operation;
    bool negated;
} Test;

static Test find_test(const Segment *segment, const Block *block) {
    Test test = {.first = block->first + block->count, .opcode = CODE_IF, .operation = OP_NOT};
    if (!block->exit.conditional || block->exit.label == NONE || segment->bytecode->trace)
        return test;
    while (test.first > block->first) {
        const Instruction *previous = instruction_at(segment, test.first - 1);
        if (previous->kind == INSTRUCTION_OPERATION && previous->operand < OPERATION_COUNT &&
            branch_opcodes[previous->operand])
            return (Test){test.first - 1, branch_opcodes[previous->operand], previous->operand,
                          test.negated};
        if (!is_operation(previous, OP_NOT))
            break;
        test.negated = !test.negated;
        test.first--;
    }
    return test;
}

static void translate_test(Segment *segment, const Block *block, Test test, uint32_t taken) {
    if (test.first < block->first + block->count)
        segment->position = instruction_at(segment, test.first)->position;
    Draft draft = {.opcode = test.opcode,
                   .operation = test.operation,
                   .taken = test.negated ? block->exit.next : taken,
                   .otherwise = test.negated ? taken : block->exit.next};
    segment_pop_inputs(segment, &draft, operations[test.operation].operand_count);
    segment_end(segment, draft);
}

static void translate_computed(Segment *segment, const Exit *exit) {
    bool continues = exit->conditional || exit->kind == EXIT_CALL;
    Draft draft = {.opcode = exit->kind == EXIT_CALL ? CODE_CALL_COMPUTED : CODE_JUMP_COMPUTED,
                   .operation = OP_JUMPIF,
                   .taken = NONE,
                   .otherwise = continues ? exit->next : NONE};
    segment_pop_inputs(segment, &draft, exit->conditional ? 2 : 1);
    if (!exit->conditional) {
        draft.places[1] = draft.places[0];
        draft.places[0] = constant_place(segment, TP_TRUE);
        draft.input_count = draft.place_count = 2;
    }
    segment_end(segment, draft);
}

static void translate_jump(Segment *segment, uint32_t target) {
    segment_end(segment, (Draft){.opcode = CODE_JUMP, .taken = target, .otherwise = NONE});
}

static void translate_direct(Segment *segment, const Block *block, Test test) {
    const Exit *exit = &block->exit;
    uint32_t target = segment->bytecode->program->labels.items[exit->label].block;
    if (exit->kind == EXIT_JUMP) {
        if (exit->conditional)
            translate_test(segment, block, test, target);
        else
            translate_jump(segment, target);
        return;
    }
    if (exit->conditional) {
        translate_test(segment, block, test, NONE);
        segment_begin(segment, segment->current);
        segment->position = exit->position;
    }
    segment_end(segment, (Draft){.opcode = CODE_CALL,
                                 .taken = target,
                                 .otherwise = exit->next,
                                 .callee = exit->label});
}

static void translate_exit(Segment *segment, uint32_t index, Test test) {
    const Block *block = &segment->bytecode->program->blocks.items[index];
    const Exit *exit = &block->exit;
    segment->position = exit->position;
    if (segment->bytecode->trace && !segment->bytecode->program->marks_words &&
        exit->kind != EXIT_FALL && !exit->ends_source)
        emit_on_stack(segment, (Draft){.opcode = CODE_TRACE_EXIT, .argument = index},
                      segment->current);

    switch (exit->kind) {
    case EXIT_FALL:
        if (exit->next == index + 1)
            synchronize(segment, segment->current);
        else
            translate_jump(segment, exit->next);
        break;
    case EXIT_JUMP:
    case EXIT_CALL:
        if (exit->label == NONE)
            translate_computed(segment, exit);
        else
            translate_direct(segment, block, test);
        break;
    case EXIT_RETURN:
        segment_end(segment, (Draft){.opcode = CODE_RETURN, .taken = NONE, .otherwise = NONE});
        break;
    case EXIT_STOP:
        segment_end(segment, (Draft){.opcode = CODE_STOP, .argument = exit->ends_source});
        break;
    }
}

static void translate_block(Segment *segment, uint32_t index) {
    Bytecode *bytecode = segment->bytecode;
    const Block *block = &bytecode->program->blocks.items[index];
    PUSH(bytecode->block_starts, bytecode->code.count);
    segment_begin(segment, block->first);
    Test test = find_test(segment, block);
    translate_range(segment, block->first, test.first);
    translate_exit(segment, index, test);
}

void bytecode_translate(Bytecode *bytecode) {
    const Program *program = bytecode->program;
    Segment segment = {.bytecode = bytecode};
    if (bytecode->code.count == SPARE_SITE)
        segment_end(&segment, (Draft){.opcode = CODE_STOP});

    uint32_t first = bytecode->code.count;
    constants_load(&bytecode->constants, program);
    for (uint32_t i = bytecode->block_starts.count; i < program->blocks.count; i++)
        translate_block(&segment, i);
    VECTOR_FREE(segment.drafts);
    constants_update_file(&bytecode->constants, program);
    bytecode_link(bytecode, first);
    bytecode_thread(bytecode);
}

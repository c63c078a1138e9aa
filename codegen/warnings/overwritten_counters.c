// A loop counts in a global, and calls a subroutine that uses the same global for its own ends. One
// that starts from the counter's value, as a scanner does from its position, shares it on purpose.
#include "codegen/warnings/checker.h"
#include "codegen/warnings/producers.h"

// The checks of a program may look at each of its instructions about this often.
enum {
    LOOKS_PER_INSTRUCTION = 256
};

typedef struct {
    Checker *checker;
    const Program *program;
    const Routine *routine;
    Indices body;    // the loop's parts
    bool *is_inside; // by part
    size_t looks_left;
} Loop;

typedef struct {
    const Routine *routine;
    Position position;
} Overwrite;

#define FOR_EACH_INSTRUCTION(at, block)                                                            \
    for (uint32_t at = (block)->first; (at) < (block)->first + (block)->count; (at)++)

static bool is_access(const Program *program, uint32_t at, InstructionKind kind, uint32_t global) {
    Instruction instruction = program->instructions.items[at];
    return instruction.kind == kind && instruction.operand == global;
}

// Gets a part's block, and counts the cost of looking through it.
static const Block *look_at(Loop *loop, const Part *part) {
    const Block *block = block_of(&loop->checker->routines, part);
    loop->looks_left -= block->count < loop->looks_left ? block->count + 1 : loop->looks_left;
    return block;
}

// Finds the parts from which an edge back to the header can be reached.
static void find_body(Loop *loop, uint32_t header) {
    const Part *parts = loop->routine->parts.items;
    loop->is_inside[header] = true;
    PUSH(loop->body, header);
    for (uint32_t count = 0; count != loop->body.count && loop->looks_left;) {
        count = loop->body.count;
        for (uint32_t i = loop->routine->parts.count; i-- > header;) {
            loop->looks_left -= loop->looks_left > 0;
            for (uint32_t k = 0; k < parts[i].successor_count && !loop->is_inside[i]; k++) {
                loop->is_inside[i] = loop->is_inside[parts[i].successors[k]];
                if (loop->is_inside[i])
                    PUSH(loop->body, i);
            }
        }
    }
}

static bool is_step(const Program *program, const Block *block, uint32_t store) {
    uint32_t global = program->instructions.items[store].operand;
    uint32_t sum = producer_of(program, block, store, 0);
    const Operation *operation = sum == NONE ? NULL : operation_at(program, sum);
    return (operation == &operations[OP_ADD] || operation == &operations[OP_SUB]) &&
           depends_on_global(program, block, store, 0, global);
}

// A counter decides when the loop ends, and the loop only steps it. Any other write may be there to
// put it back after a call.
static bool is_counter(Loop *loop, uint32_t global) {
    bool is_tested = false;
    FOR_EACH (index, loop->body) {
        const Part *part = &loop->routine->parts.items[*index];
        const Block *block = look_at(loop, part);
        FOR_EACH_INSTRUCTION(at, block) {
            if (is_access(loop->program, at, INSTRUCTION_STORE, global) &&
                !is_step(loop->program, block, at))
                return false;
        }
        is_tested |=
            part->successor_count == 2 &&
            loop->is_inside[part->successors[0]] != loop->is_inside[part->successors[1]] &&
            depends_on_global(loop->program, block, block->first + block->count, 0, global);
    }
    return is_tested;
}

// What a routine's own instructions do with a global.
typedef struct {
    bool is_read_first, is_read, is_local;
    bool starts_from_literal;
    Position first_write; // NONE if there is none
} Usage;

static Usage usage_in(Loop *loop, const Routine *routine, uint32_t global) {
    Usage usage = {.first_write = NONE};
    FOR_EACH (part, routine->parts) {
        const Block *block = look_at(loop, part);
        FOR_EACH_INSTRUCTION(at, block) {
            usage.is_read |= is_access(loop->program, at, INSTRUCTION_LOAD, global);
            if (usage.first_write != NONE)
                continue;
            usage.is_read_first = usage.is_read;
            usage.is_local |= is_access(loop->program, at, INSTRUCTION_LOCAL, global);
            if (is_access(loop->program, at, INSTRUCTION_STORE, global)) {
                usage.first_write = loop->program->instructions.items[at].position;
                usage.starts_from_literal = literal_at(loop->program, block, at, 0) != NULL;
            }
        }
    }
    return usage;
}

// Searches a callee and its own, but not past one that may put the global back. `is_seen`, by
// routine, has those that have been searched.
static bool find_overwrite(Loop *loop, uint32_t callee, uint32_t global, bool *is_seen,
                           Overwrite *found) {
    Indices pending = {0};
    PUSH(pending, callee);
    found->routine = NULL;
    while (pending.count && !found->routine && loop->looks_left) {
        uint32_t index = POP(pending);
        const Routine *routine = &loop->checker->routines.all.items[index];
        if (is_seen[index] || routine->effect.change.low > routine->effect.change.high)
            continue;
        is_seen[index] = true;
        Usage usage = usage_in(loop, routine, global);
        bool writes = usage.first_write != NONE;
        if (usage.is_local || (writes && usage.is_read_first))
            continue;
        if (writes && (usage.is_read || usage.starts_from_literal))
            *found = (Overwrite){routine, usage.first_write};
        FOR_EACH (part, routine->parts)
            if (part->callee != NONE)
                PUSH(pending, part->callee);
    }
    VECTOR_FREE(pending);
    return found->routine != NULL;
}

static void report(Checker *checker, Position call, uint32_t global, Overwrite overwrite) {
    const Sources *sources = &checker->program->sources;
    const char *name = checker->program->globals.items[global].name;
    const char *callee = checker->program->labels.items[overwrite.routine->label].name;
    Location at = sources_locate(sources, overwrite.position);
    diagnostics_warn(checker->diagnostics, TP_CODE_OVERWRITTEN_COUNTER, call,
                     "this call overwrites `%s%s`, the counter of the loop around it",
                     checker->phrasebook->global_prefix, name);
    diagnostics_note(checker->diagnostics, "`%s%s` writes it at %s:%u:%u", label_prefix(checker),
                     callee, sources->files.items[at.file].path, at.line, at.column);
    checker->phrasebook->note_make_local(checker->diagnostics, name, callee);
}

static void check_calls(Loop *loop, uint32_t global) {
    Checker *checker = loop->checker;
    bool *is_seen = NEW_ARRAY(bool, checker->routines.all.count);
    FOR_EACH (index, loop->body) {
        const Part *part = &loop->routine->parts.items[*index];
        Position call = look_at(loop, part)->exit.position;
        Overwrite overwrite;
        if (part->callee != NONE &&
            find_overwrite(loop, part->callee, global, is_seen, &overwrite) &&
            is_first_warning(checker, TP_CODE_OVERWRITTEN_COUNTER, call))
            report(checker, call, global, overwrite);
    }
    free(is_seen);
}

static void check_loop(Loop *loop, uint32_t header) {
    find_body(loop, header);
    FOR_EACH (index, loop->body) {
        const Block *block = look_at(loop, &loop->routine->parts.items[*index]);
        FOR_EACH_INSTRUCTION(at, block) {
            Instruction instruction = loop->program->instructions.items[at];
            if (instruction.kind == INSTRUCTION_STORE && loop->looks_left &&
                is_step(loop->program, block, at) && is_counter(loop, instruction.operand))
                check_calls(loop, instruction.operand);
        }
    }
    while (loop->body.count)
        loop->is_inside[POP(loop->body)] = false;
}

void warn_of_overwritten_counters(Checker *checker) {
    const Program *program = checker->program;
    Loop loop = {.checker = checker,
                 .program = program,
                 .is_inside = NEW_ARRAY(bool, program->blocks.count),
                 .looks_left = (size_t)program->instructions.count * LOOKS_PER_INSTRUCTION};
    FOR_EACH (routine, checker->routines.all) {
        loop.routine = routine;
        for (uint32_t part = 0; part < routine->parts.count && loop.looks_left; part++)
            if (routine->parts.items[part].last_latch != NONE)
                check_loop(&loop, part);
    }
    VECTOR_FREE(loop.body);
    free(loop.is_inside);
}

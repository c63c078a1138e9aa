#include "codegen/warnings/routines.h"

#include "codegen/warnings/producers.h"

// How many routines a block may be part of, on average.
enum {
    MAX_SHARING = 32
};

typedef struct {
    uint32_t block, edges_taken;
} Visit;

typedef struct {
    Routines routines;
    uint32_t *routine_at; // by block: the one that starts there, or NONE
    uint32_t *visitor;    // by block: the latest routine that reached it, or NONE
    uint32_t *part_of;    // by block: within that routine
    size_t parts_left;
} Finder;

static uint32_t *all_none(uint32_t count) {
    return memset(NEW_ARRAY(uint32_t, count), 0xFF, count * sizeof(uint32_t));
}

// An assertion of `false` reports an error. So, most likely, does one that ends the code before a
// label, and whose condition is out of sight.
static bool is_failing_assertion(const Program *program, const Block *block, uint32_t at) {
    if (operation_at(program, at) != &operations[OP_ASSERT])
        return false;
    const TpValue *condition = literal_at(program, block, at, 1);
    if (condition)
        return *condition == TP_FALSE;
    return at + 1 == block->first + block->count && block->exit.kind == EXIT_FALL &&
           producer_of(program, block, at, 1) == NONE;
}

static bool never_ends(const Program *program, const Block *block) {
    for (uint32_t at = block->first; at < block->first + block->count; at++) {
        const Operation *operation = operation_at(program, at);
        if (operation &&
            (operation->purity == PURITY_ENDS || is_failing_assertion(program, block, at)))
            return true;
    }
    return false;
}

static uint32_t successors_of(const Routines *routines, uint32_t block, uint32_t successors[2]) {
    const Exit *exit = &routines->program->blocks.items[block].exit;
    uint32_t count = 0;
    if (routines->never_ends[block])
        return 0;
    if (exit->kind == EXIT_JUMP && exit->label != NONE)
        successors[count++] = routines->program->labels.items[exit->label].block;
    if (exit->kind == EXIT_FALL || exit->kind == EXIT_CALL || exit->conditional)
        successors[count++] = exit->next;
    return count;
}

static Indices blocks_in_postorder(Finder *finder, uint32_t routine, uint32_t entry) {
    Indices order = {0};
    VECTOR(Visit) path = {0};
    PUSH(path, (Visit){entry, 0});
    finder->visitor[entry] = routine;
    while (path.count) {
        uint32_t successors[2];
        Visit *visit = &LAST(path);
        if (visit->edges_taken == successors_of(&finder->routines, visit->block, successors)) {
            PUSH(order, POP(path).block);
            continue;
        }
        uint32_t next = successors[visit->edges_taken++];
        if (finder->visitor[next] != routine)
            PUSH(path, (Visit){next, 0});
        finder->visitor[next] = routine;
    }
    VECTOR_FREE(path);
    return order;
}

static void link_part(Finder *finder, uint32_t routine, uint32_t index) {
    Routines *routines = &finder->routines;
    Part *parts = routines->all.items[routine].parts.items;
    Part *part = &parts[index];
    part->successor_count = successors_of(routines, part->block, part->successors);
    for (uint32_t i = 0; i < part->successor_count; i++) {
        part->successors[i] = finder->part_of[part->successors[i]];
        if (part->successors[i] <= index)
            parts[part->successors[i]].last_latch = index;
    }
    const Exit *exit = &block_of(routines, part)->exit;
    if (exit->kind != EXIT_CALL || exit->label == NONE || routines->never_ends[part->block])
        return;
    part->callee = finder->routine_at[routines->program->labels.items[exit->label].block];
    PUSH(routines->all.items[part->callee].callers, (CallSite){routine, index});
}

static void find_parts(Finder *finder, uint32_t index) {
    const Program *program = finder->routines.program;
    Routine *routine = &finder->routines.all.items[index];
    if (!finder->parts_left)
        return;
    uint32_t entry =
        routine->label == NONE ? program->entry : program->labels.items[routine->label].block;
    Indices order = blocks_in_postorder(finder, index, entry);
    finder->parts_left -= order.count < finder->parts_left ? order.count : finder->parts_left;
    while (order.count) {
        uint32_t block = POP(order);
        finder->part_of[block] =
            PUSH(routine->parts, (Part){.block = block, .callee = NONE, .last_latch = NONE});
    }
    VECTOR_FREE(order);
    for (uint32_t i = 0; i < routine->parts.count; i++)
        link_part(finder, index, i);
}

static void add_routine(Finder *finder, uint32_t label) {
    uint32_t *routine = &finder->routine_at[finder->routines.program->labels.items[label].block];
    if (*routine == NONE)
        *routine = PUSH(finder->routines.all, (Routine){.label = label});
}

Routines find_routines(const Program *program) {
    uint32_t count = program->blocks.count;
    Finder finder = {.routines = {.program = program, .never_ends = NEW_ARRAY(bool, count)},
                     .routine_at = all_none(count),
                     .visitor = all_none(count),
                     .part_of = all_none(count),
                     .parts_left = (size_t)count * MAX_SHARING};
    PUSH(finder.routines.all, (Routine){.label = NONE});
    for (uint32_t i = 0; i < count; i++) {
        const Block *block = &program->blocks.items[i];
        finder.routines.never_ends[i] = never_ends(program, block);
        if (block->exit.kind == EXIT_CALL && block->exit.label != NONE)
            add_routine(&finder, block->exit.label);
    }
    for (uint32_t i = 0; i < finder.routines.all.count; i++)
        find_parts(&finder, i);
    // What is left is reached by computed calls and jumps, or is there for other files to call.
    for (uint32_t label = 0; label < program->labels.count && finder.parts_left; label++) {
        uint32_t block = program->labels.items[label].block;
        if (block == NONE || finder.visitor[block] != NONE)
            continue;
        add_routine(&finder, label);
        find_parts(&finder, finder.routine_at[block]);
    }
    free(finder.routine_at);
    free(finder.visitor);
    free(finder.part_of);
    return finder.routines;
}

void routines_free(Routines *routines) {
    FOR_EACH (routine, routines->all) {
        VECTOR_FREE(routine->parts);
        VECTOR_FREE(routine->callers);
    }
    VECTOR_FREE(routines->all);
    free(routines->never_ends);
}

#include "codegen/flow/locals.h"

#include "support/bitset.h"

// The sets number only the globals that are made local somewhere.
typedef struct {
    const Subroutines *subroutines;
    const Program *program;
    Indices globals;
    uint32_t *number_of; // by global, or NONE
    BitMatrix declared;  // by entry: made local in it
    BitMatrix leaked;    // by entry: may be changed by a call of it
    BitMatrix unsaved;   // by place of the subroutine in hand: may not be local there yet
} Tracer;

static bool is_applied(const Instruction *instruction, OpCode op) {
    return instruction->kind == INSTRUCTION_OPERATION && instruction->operand == op;
}

static void note_instruction(const Tracer *tracer, const Instruction *instruction, uint32_t entry,
                             Bitset unsaved) {
    Bitset leaked = matrix_row(tracer->leaked, entry);
    if (instruction->kind == INSTRUCTION_LOCAL) {
        bitset_add(matrix_row(tracer->declared, entry), tracer->number_of[instruction->operand]);
        bitset_remove(unsaved, tracer->number_of[instruction->operand]);
    } else if (instruction->kind == INSTRUCTION_STORE) {
        uint32_t number = tracer->number_of[instruction->operand];
        if (number != NONE && bitset_has(unsaved, number))
            bitset_add(leaked, number);
    } else if (is_applied(instruction, OP_WRITE) || is_applied(instruction, OP_INTERPRET)) {
        FOR_EACH_BIT (number, unsaved, tracer->unsaved.words)
            if (instruction->operand == OP_INTERPRET ||
                tracer->program->globals.items[tracer->globals.items[number]].is_value)
                bitset_add(leaked, number);
    }
}

// Says whether that has changed what is unsaved at a following place.
static bool trace_place(const Tracer *tracer, uint32_t entry, uint32_t place, Bitset unsaved,
                        Indices *found) {
    const Places *places = tracer->subroutines->places;
    uint32_t words = tracer->unsaved.words;
    memcpy(unsaved, matrix_row(tracer->unsaved, place), words * sizeof *unsaved);
    if (!dispatcher_labels(places, place)) {
        const Block *block = &tracer->program->blocks.items[place];
        for (uint32_t i = 0; i < block->count; i++)
            note_instruction(tracer, &tracer->program->instructions.items[block->first + i], entry,
                             unsaved);
    }
    find_callees(places, place, found);
    FOR_EACH (callee, *found)
        for (uint32_t i = 0; i < words; i++)
            matrix_row(tracer->leaked, entry)[i] |=
                matrix_row(tracer->leaked, *callee)[i] & unsaved[i];
    bool changed = false;
    find_next_places(places, place, found);
    FOR_EACH (next, *found)
        changed |= bitset_include(matrix_row(tracer->unsaved, *next), unsaved, words);
    return changed;
}

// Says whether it leaks more than was known.
static bool trace_subroutine(const Tracer *tracer, uint32_t entry) {
    const Indices *body = &tracer->subroutines->bodies.successors[entry];
    uint32_t words = tracer->unsaved.words;
    uint32_t known = bitset_count(matrix_row(tracer->leaked, entry), words);
    FOR_EACH (place, *body)
        memset(matrix_row(tracer->unsaved, *place), 0, words * sizeof(uint64_t));
    for (uint32_t number = 0; number < tracer->globals.count; number++)
        bitset_add(matrix_row(tracer->unsaved, entry), number);
    Bitset unsaved = NEW_ARRAY(uint64_t, words);
    Indices found = {0};
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (place, *body)
            changed |= trace_place(tracer, entry, *place, unsaved, &found);
    }
    free(unsaved);
    VECTOR_FREE(found);
    return bitset_count(matrix_row(tracer->leaked, entry), words) != known;
}

static void trace_all(Tracer *tracer) {
    const Subroutines *subroutines = tracer->subroutines;
    uint32_t words = bitset_words(tracer->globals.count);
    tracer->declared = matrix_new(subroutines->calls.count, words);
    tracer->leaked = matrix_new(subroutines->calls.count, words);
    tracer->unsaved = matrix_new(subroutines->calls.count, words);
    Indices order = digraph_postorder(&subroutines->calls, subroutines->entries.items[0]);
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (entry, order)
            changed |= trace_subroutine(tracer, *entry);
    }
    VECTOR_FREE(order);
}

// The main program counts only if it is called too.
static bool is_called(const Subroutines *subroutines, uint32_t entry) {
    return subroutines->call_count[entry] > (entry == subroutines->entries.items[0]);
}

static void divide_locals(const Tracer *tracer, Locals *locals) {
    const Subroutines *subroutines = tracer->subroutines;
    FOR_EACH (entry, subroutines->entries)
        FOR_EACH_BIT (number, matrix_row(tracer->declared, *entry), tracer->declared.words)
            if (is_called(subroutines, *entry) &&
                bitset_has(matrix_row(tracer->leaked, *entry), number))
                locals->is_dynamic[tracer->globals.items[number]] = true;
    FOR_EACH (entry, subroutines->entries)
        FOR_EACH_BIT (number, matrix_row(tracer->declared, *entry), tracer->declared.words) {
            if (locals->is_dynamic[tracer->globals.items[number]])
                locals->restores[*entry] = true;
            else
                PUSH(locals->kept.successors[*entry], tracer->globals.items[number]);
        }
}

static void number_locals(Tracer *tracer) {
    FOR_EACH (instruction, tracer->program->instructions)
        if (instruction->kind == INSTRUCTION_LOCAL &&
            tracer->number_of[instruction->operand] == NONE)
            tracer->number_of[instruction->operand] = PUSH(tracer->globals, instruction->operand);
}

Locals plan_locals(const Subroutines *subroutines) {
    const Program *program = subroutines->places->program;
    uint32_t place_count = subroutines->calls.count;
    Locals locals = {NEW_ARRAY(bool, program->globals.count), digraph_new(place_count),
                     NEW_ARRAY(bool, place_count)};
    Tracer tracer = {.subroutines = subroutines,
                     .program = program,
                     .number_of = ranks_in(&(Indices){0}, program->globals.count)};
    number_locals(&tracer);
    bool is_computed = program_uses(program, OP_LOCAL);
    for (uint32_t i = 0; i < program->globals.count; i++)
        locals.is_dynamic[i] = (is_computed && program->globals.items[i].is_value) ||
                               (subroutines->flat && tracer.number_of[i] != NONE);
    memset(locals.restores, is_computed || (subroutines->flat && tracer.globals.count),
           place_count);
    if (tracer.globals.count && !subroutines->flat) {
        trace_all(&tracer);
        divide_locals(&tracer, &locals);
    }
    VECTOR_FREE(tracer.globals);
    free(tracer.number_of);
    free(tracer.declared.bits);
    free(tracer.leaked.bits);
    free(tracer.unsaved.bits);
    return locals;
}

void locals_free(Locals *locals) {
    free(locals->is_dynamic);
    digraph_free(&locals->kept);
    free(locals->restores);
}

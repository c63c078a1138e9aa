// The stack at translation time. It records where each value is, so that constants, reads of
// globals and shuffles need no code, and puts the real stack in order only when a segment ends.
#pragma once

#include "interpreter/bytecode.h"

typedef enum {
    PLACE_FILE,
    PLACE_SLOT,      // -1 is the top value at the start of the segment
    PLACE_TEMPORARY, // gets a slot when the segment ends
} PlaceKind;

typedef struct {
    PlaceKind kind;
    int32_t index;
} Place;

// An instruction whose temporaries have no slots yet.
typedef struct {
    Opcode opcode;
    OpCode operation;
    Place places[MAX_PLACES];
    uint32_t input_count, place_count;
    uint32_t argument;
    uint32_t taken, otherwise; // blocks
    uint32_t callee;           // a label, for CODE_CALL

    // Filled in by the segment.
    Position position;
    uint32_t origin_end;
    int32_t temporary_count; // up to and including this instruction's
    int32_t checked;         // Segment.checked, once this instruction has run
} Draft;

enum {
    // A segment is full at this many instructions, or this far from where it began. That keeps
    // the work on it constant, and its slots within the stack's padding.
    SEGMENT_LIMIT = 64,
    // The most by which one instruction can overshoot.
    SEGMENT_REACH = SEGMENT_LIMIT + TP_MAX_PARAMETERS + MAX_LITERAL_PICK,
};
_Static_assert(TP_STACK_PADDING - SEGMENT_REACH >= 0, "a segment could read past the stack");

typedef struct {
    Bytecode *bytecode;
    uint32_t first;    // the program's instruction at which the segment began
    uint32_t current;  // and the one being translated
    Position position; // of the token being translated

    VECTOR(Draft) drafts;
    int32_t temporary_count;

    Place values[2 * SEGMENT_REACH]; // what belongs in each slot from `bottom` up to `top`
    int32_t bottom, top;
    int32_t needed;  // the lowest slot that a shuffle has touched
    int32_t checked; // the lowest slot that is known to lie above the stack's base
} Segment;

static inline Place place_in_file(int32_t index) {
    return (Place){PLACE_FILE, index};
}

void segment_begin(Segment *segment, uint32_t instruction);
bool segment_is_full(const Segment *segment);

void segment_push(Segment *segment, Place place);

// Pops the inputs of an instruction, which must then check that they exist.
void segment_pop_inputs(Segment *segment, Draft *draft, uint32_t count);

// Emits the instruction, and pushes a new temporary for its result if it has one.
void segment_emit(Segment *segment, Draft draft, bool has_result);

void segment_shuffle(Segment *segment, const Operation *shuffle);
void segment_pick(Segment *segment, uint32_t depth);
void segment_store(Segment *segment, uint32_t global);

// Copies each value that is still to be read from this global, or from any if it is NONE.
void segment_detach_global(Segment *segment, uint32_t global);

// Puts every value in its slot, emits `last`, and appends the segment to the bytecode. A
// CODE_ADVANCE that would not move the top of the stack is left out.
void segment_end(Segment *segment, Draft last);

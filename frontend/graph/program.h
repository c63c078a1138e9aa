// The block graph: a parsed program with every name resolved. The interpreter and the compiler
// both start from it, and neither sees how the source was spelt.
#pragma once

#include "frontend/graph/operations.h"
#include "frontend/source/source.h"
#include "runtime/foreign/prototype.h"
#include "support/text.h"

// The most that list literals nest, so a walk over one may recurse.
enum {
    MAX_LIST_NESTING = 256
};

// The most globals that code which comes at run time may add to a compiled program.
enum {
    MAX_LATE_GLOBALS = 1 << 20
};

// A literal `pick` deeper than this stays an ordinary operation.
enum {
    MAX_LITERAL_PICK = 15
};

typedef enum {
    CONSTANT_IMMEDIATE, // a number, boolean, null, global or label
    CONSTANT_STRING,
    CONSTANT_LIST, // pushed as a fresh list each time
} ConstantKind;

typedef struct {
    ConstantKind kind;
    uint32_t length; // of a string in bytes, or of a list in items
    union {
        TpValue value;
        char *bytes;
        uint32_t first_item; // the items are consecutive constants
    };
} Constant;

typedef enum {
    INSTRUCTION_OPERATION, // operand: an OpCode, not of PURITY_CONTROL
    INSTRUCTION_CONSTANT,  // pushes constants[operand]
    INSTRUCTION_LOAD,      // pushes the value of global `operand`
    INSTRUCTION_STORE,     // pops a value into global `operand`
    INSTRUCTION_LOCAL,     // global `operand` gets its value back when the pending call returns
    INSTRUCTION_PICK,      // copies the value `operand` below the top
    INSTRUCTION_FOREIGN,   // pops the arguments of foreign_calls[operand], and pushes any result
    // Fails if the stack holds more than TP_STACK_LIMIT values. It opens each block that may leave
    // the stack deeper than it found it, and no other.
    INSTRUCTION_CHECK_DEPTH,
} InstructionKind;

typedef struct {
    InstructionKind kind;
    uint32_t operand;
    Position position; // of the token to blame; where tokens were fused, the last of them
} Instruction;

typedef enum {
    EXIT_FALL, // continues at `next`
    EXIT_JUMP,
    EXIT_CALL, // returns to `next`
    EXIT_RETURN,
    EXIT_STOP,
} ExitKind;

// A jump or call first pops its label if that is computed, then its condition if it has one, and
// continues at `next` when the condition is false.
typedef struct {
    ExitKind kind;
    bool conditional;
    uint32_t label; // NONE if computed
    uint32_t next;
    Position position;
    bool is_rare; // the condition seldom holds, so the fast version of a program leaves that out
    bool ends_source; // an EXIT_STOP at the end of the source, as opposed to an `exit`
} Exit;

typedef struct {
    uint32_t first, count; // a range of instructions
    uint32_t label;        // the first label declared here, or NONE
    Exit exit;
} Block;

typedef struct {
    char *name;
    uint32_t block;
    Position position;
    bool is_value; // appears as a constant, so a computed jump or call may reach it
    TpLabelRole role;
} Label;

typedef struct {
    char *name;
    bool is_value;   // appears as a constant, so a computed `read` or `write` may reach it
    bool is_hidden;  // the front end's own, which no user has named
    bool is_scratch; // holds nothing across a call of code that came at run time
} Global;

// A `ccall` whose library and prototype are literals.
typedef struct {
    char *library;
    TpPrototype prototype;
} ForeignCall;

typedef struct {
    Sources sources;
    VECTOR(Instruction) instructions;
    VECTOR(Block) blocks;
    VECTOR(Constant) constants;
    VECTOR(Label) labels;
    VECTOR(Global) globals;
    VECTOR(ForeignCall) foreign_calls;
    uint32_t entry; // a block
    // Where compiled code goes for a label that it has no code for, because that came at run time.
    // Its subroutine has the interpreter call that label.
    uint32_t late_label;
    const struct Language *late_language; // NULL if no code can come at run time
    bool marks_words;                     // with OP_TRACE, so that nothing else is to be traced

    // What the front end keeps between parses. program_free releases it.
    void *front_end;
    void (*free_front_end)(void *front_end);

    // Set by the front end before it builds anything.
    const Operation *own_operations;
    // Optional. Whether one of them reads containers only through runtime/values/records.h.
    bool (*reads_any_layout)(OpCode op);

    const char *dialect_symbol; // of sources.dialect
} Program;

static inline const Operation *operation_in(const Program *program, OpCode op) {
    return op < OPERATION_COUNT ? &operations[op] : &program->own_operations[op - OPERATION_COUNT];
}

typedef struct {
    uint32_t pops, pushes;
} StackEffect;

// A literal `pick` counts as popping all that it looks past, and pushing it again. For an
// operation of PURITY_STACK, this is the effect in its row.
StackEffect instruction_effect(const Program *program, Instruction instruction);

// Whether any instruction is this operation.
bool program_uses(const Program *program, OpCode op);

// Fills in what the runtime knows of a program: all but `sites` and `globals`. The description
// starts out zeroed, borrows from the program, and must be filled in again when that has grown.
void program_describe(const Program *program, TpProgram *description);
void program_description_free(TpProgram *description);

// Drops all that was added since `earlier` was copied from the program, except for source text.
void program_roll_back(Program *program, const Program *earlier);

void program_free(Program *program);

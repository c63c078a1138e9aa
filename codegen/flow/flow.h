// The flow graph: the block graph after subroutines have been cloned and inlined.
//
// Each subroutine that is really called becomes a procedure, with its own copy of every block that
// it can reach. So each `ret` belongs to one procedure, and returns only to that one's callers.
// The passes that build the graph fill in the fields of a node from top to bottom.
#pragma once

#include "frontend/graph/program.h"
#include "support/bitset.h"

// The most stack values that pass from node to node in registers.
enum {
    MAX_SLOTS = 32
};

// The most items or keys that a container can be made with in one step.
enum {
    MAX_MADE_ITEMS = 24,
    MAX_STEP_OPERANDS = 2 * MAX_MADE_ITEMS,
};

// A chain of inlined calls. Each procedure has a root context, of depth 0.
typedef struct {
    uint32_t procedure;
    uint32_t parent; // NONE in a root
    uint32_t depth;
    uint32_t callee; // the label that the innermost call names, or NONE
    Position position;
} Context;

typedef struct {
    Position position;
    uint32_t context;
} Origin;

// The comments say what `detail` is.
typedef enum {
    STEP_OPERATION,    // an OpCode
    STEP_CONSTANT,     // an index into the program's constants
    STEP_LOAD,         // a global; as a step, one that lives in memory
    STEP_STORE,        // likewise
    STEP_FOREIGN,      // an index into the program's foreign calls
    STEP_CHECK_TYPE,   // the types that the operand must have
    STEP_CHECK_LABEL,  // the block whose computed exit takes the operand
    STEP_CHECK_DEPTH,  // as a step, the number of stack values in registers
    STEP_CHECK_CALLS,  // fails if no further call may be made
    STEP_CHECK_RETURN, // fails if no call is pending

    STEP_LOCAL,  // a global that the runtime is to save
    STEP_UNWIND, // has the runtime restore what the returning call has saved
                 // Only as actions.
    STEP_PICK,   // how far below the top

    STEP_PACK,      // the number of values to make a list of
    STEP_UNPACK,    // the length of the list, which is known
    STEP_KEEP,      // a keep, whose global it copies to the temporary
    STEP_GIVE_BACK, // likewise, the other way
                    // Only as steps.
    STEP_SLOT,      // which of the node's inputs, from the deepest
    STEP_VARIABLE,  // the variable whose value on entry to the node this is
    STEP_FILL,      // pops from the stack in memory
    STEP_SPILL,     // pushes to the stack in memory
    STEP_SAVE,      // which of a call's saved values, then kept ones; puts it aside
    STEP_RESTORE,   // likewise; takes it back
    STEP_DEPTH,     // the number of stack values in registers
    STEP_MAKE_LIST, // of its operands
    STEP_MAKE_MAP,  // of literal keys and values in turn
    STEP_ITEM,      // an index that the list is known to have
    STEP_NULL,
    STEP_FLOOR_DIV,  // `div floor`
    STEP_IS_TYPE,    // the types
    STEP_LEAVE_ROOM, // guards that a whole operand is well short of 2^53
} StepKind;

// An instruction that still works on the stack.
typedef struct {
    StepKind kind;
    uint32_t detail;
    Origin origin;
} Action;

// An instruction that names its operands. A value is the index of its step within the node.
typedef struct {
    StepKind kind;
    uint32_t detail;
    Origin origin;
    uint32_t action;                       // the one that it came from
    uint32_t first_operand, operand_count; // a range of the node's operands, the deepest first
    uint32_t group;    // for the containers that it creates; see facts/containers.h
    bool restartable;  // nothing before it in the node has had an effect
    bool likely_exact; // a division that probably leaves no remainder
    bool appends;      // a `concat` that may change its left operand; see appends.c
    bool is_shared;    // its value may be the result of one, and must not change from here on
} Step;

// The value that a variable holds at the end of a node that mentions it.
typedef struct {
    uint32_t variable, value;
    bool read, written; // `read` only if before any write
} Binding;

typedef enum {
    NODE_GOTO,
    NODE_BRANCH, // pops a boolean; the first edge is for true
    NODE_SWITCH, // pops a label, and takes the edge with that label
    NODE_CALL,   // its edge leads into the callee
    NODE_RETURN, // a procedure's only way back; has an edge to each caller's continuation
    NODE_STOP,
} NodeKind;

typedef struct {
    uint32_t target;
    uint32_t label;
} Edge;

typedef struct {
    // expand.c
    NodeKind kind;
    Origin origin; // of the exit
    uint32_t procedure;
    uint32_t label; // declared at its start, or NONE
    VECTOR(Action) actions;
    VECTOR(Edge) edges;
    uint32_t block; // whose exit a branch decides
    uint32_t call;  // for a call, and for the empty node that it returns to: an index into calls

    // order.c
    uint32_t loop_depth;
    uint32_t loop;       // the header of the innermost loop around it, or NONE
    uint32_t outer_loop; // in a header, that of the next loop out; otherwise NONE

    bool is_first_round; // peel.c: a copy of a node of a loop, which runs before it

    // stack_shapes.c: how many values from the top of the stack are in registers, coming in and
    // going out
    uint32_t inputs, outputs;

    // ssa.c
    VECTOR(Step) steps;
    Indices operands;
    Indices results; // the values of the outputs, the deepest first
    VECTOR(Binding) bindings;
    uint32_t selector; // the value that a branch or switch pops
    bool has_effects;  // running it twice would be noticed
} Node;

typedef struct {
    uint32_t node;
    uint32_t continuation; // NONE if the callee never returns
    uint32_t callee;       // a procedure
    uint32_t label;        // NONE if computed
    uint32_t saved;        // how many of the caller's values wait in memory for its return
    uint32_t first_keep, keep_count; // a range of the keeps
    uint32_t kept; // how many of those are needed; their values wait on a stack of their own
} Call;

// A global whose value is to be the same after a call as before it; see locals.h.
typedef struct {
    uint32_t global;
    uint32_t temporary; // the global that holds it during an inlined call; NONE for a real one
    bool is_needed;     // the value is used afterwards
} Keep;

// Sizes that tests shrink, so that small programs take the paths of large ones.
typedef struct {
    uint32_t node_actions, region_steps, hot_region_steps, variables;
    bool is_flat; // no subroutine gets a copy of its own; see subroutines.h
} Limits;

typedef struct {
    uint32_t entry;
    uint32_t return_node; // NONE if it never returns
    Indices calls;        // to it
    Indices nodes;        // in order
    bool recursive;       // it, or something that calls it: the call stack may be of any depth
    // A regular procedure finds the stack at the same height, relative to its entry, whenever it
    // comes to a node. All the values that it touches then stay in registers.
    bool regular;
    uint32_t inputs, outputs;
} Procedure;

enum {
    MAIN_PROCEDURE = 0
};

// Groups of containers are numbered from FIRST_GROUP; see facts/containers.h.
enum {
    NO_GROUP,
    UNKNOWN_GROUP,
    FIRST_GROUP
};

typedef struct {
    const Program *program;
    Limits limits;
    VECTOR(Context) contexts;
    VECTOR(Procedure) procedures;
    VECTOR(Call) calls;
    VECTOR(Keep) keeps;
    // Globals past the program's own are temporaries. For each, the global that it stands in for.
    Indices temporaries;
    bool *in_memory; // by the program's global: the runtime saves and restores it
    // In reverse postorder, from the entry at 0: every cycle has an edge that does not lead
    // forward.
    VECTOR(Node) nodes;
    Indices callees_first; // the procedures

    bool stack_may_overflow;
    uint32_t group_count;

    // A variable is a global that is followed by flow and kept in registers.
    Indices variables;     // their globals
    uint32_t *variable_of; // by global; NONE for one that lives in memory
    BitMatrix live;        // by node: the variables that may be read later
    BitMatrix passed;      // by call: those whose value matters from that call on
    BitMatrix modified;    // by procedure: those that it or its callees may write
} Flow;

// With a seed other than 0, they are tiny.
Limits choose_limits(uint32_t seed);

static inline uint32_t global_count(const Flow *flow) {
    return flow->program->globals.count + flow->temporaries.count;
}

// The global itself, or the one that a temporary stands in for.
uint32_t named_global(const Flow *flow, uint32_t global);
const char *global_name(const Flow *flow, uint32_t global);

// The values that a call puts aside.
static inline uint32_t values_put_aside(const Call *call) {
    return call->saved + call->kept;
}

uint32_t flow_add_node(Flow *flow, uint32_t procedure, Origin origin);
// Makes a node that has a boolean on top a branch, or less if it has fewer than two edges.
void settle_branch(Node *node);

void node_free(Node *node);
void flow_free(Flow *flow);

// Appends a step with these operands, and returns its value.
uint32_t node_add_step(Node *node, Step step, const uint32_t *operands, uint32_t count);

// A variable's latest value in the node. If it has none yet, `pattern` is completed to read it.
uint32_t node_read_variable(Node *node, uint32_t variable, Step pattern);
void node_write_variable(Node *node, uint32_t variable, uint32_t value);

// Whether the value that a variable has at the end of a node may yet be read.
bool is_live_after(const Flow *flow, const Node *node, uint32_t variable);

// How often a value is an operand, an output or a live variable's.
uint32_t count_uses(const Flow *flow, const Node *node, uint32_t value);

Action as_action(Instruction instruction, uint32_t context);

// False for a check, which is not something that a program spells out.
bool as_instruction(Action action, Instruction *instruction);

StackEffect action_effect(const Program *program, Action action);

static inline bool is_operation(const Step *step, OpCode op) {
    return step->kind == STEP_OPERATION && step->detail == op;
}

// Whether an operation makes a number from numbers alone, or from text.
static inline bool computes_number(OpCode op) {
    return op == OP_PARSE || (op < OPERATION_COUNT && operations[op].purity == PURITY_PURE &&
                              operations[op].result == TP_TYPE_NUMBER &&
                              operations[op].operands[0] == TP_TYPE_NUMBER);
}

static inline bool is_arithmetic(const Step *step) {
    return step->kind == STEP_FLOOR_DIV ||
           (step->kind == STEP_OPERATION && computes_number(step->detail));
}

// With its operands, or with numbers that lie between them.
static inline bool fills_new_container(const Step *step) {
    return step->kind == STEP_MAKE_LIST || step->kind == STEP_MAKE_MAP ||
           is_operation(step, OP_FILL) || is_operation(step, OP_RANGE);
}

static inline uint32_t operand_of(const Node *node, const Step *step, uint32_t index) {
    return node->operands.items[step->first_operand + index];
}

// The step that computes an operand.
static inline const Step *source_of(const Node *node, const Step *step, uint32_t index) {
    return &node->steps.items[operand_of(node, step, index)];
}

// What a value is, or what a chain of `concat`s has made it from.
static inline const Step *start_of_concats(const Node *node, uint32_t value) {
    const Step *step = &node->steps.items[value];
    while (is_operation(step, OP_CONCAT))
        step = source_of(node, step, 0);
    return step;
}

// The edge of a switch that takes every label without an edge of its own.
static inline bool is_late_edge(const Flow *flow, const Edge *edge) {
    return flow->program->late_language && edge->label == flow->program->late_label;
}

// As it is when subroutines get no copies of their own; see subroutines.h.
static inline bool main_is_called(const Flow *flow) {
    return flow->procedures.items[MAIN_PROCEDURE].calls.count > 0;
}

static inline bool is_continuation(const Node *node) {
    return node->kind == NODE_GOTO && node->call != NONE;
}

// The node's successors within its own procedure, where a call leads to its continuation.
uint32_t local_successor_count(const Flow *flow, const Node *node);
uint32_t local_successor(const Flow *flow, const Node *node, uint32_t index);

// The slots that a call takes on the return stack: its own, and one per inlined call around it.
static inline uint32_t return_slots(const Flow *flow, const Call *call) {
    return flow->contexts.items[flow->nodes.items[call->node].origin.context].depth + 1;
}

// The constant that a step pushes, if it is one of this kind.
const Constant *constant_of(const Flow *flow, const Step *step, ConstantKind kind);

// The levels of lists in a constant, each of which is a group.
uint32_t list_nesting(const Program *program, const Constant *constant);

// The variables whose values travel along the edge from one node to another.
const uint64_t *carried_variables(const Flow *flow, uint32_t from, uint32_t to);

// Whether a variable's value travels along the edge from one node to another.
bool edge_carries(const Flow *flow, uint32_t from, uint32_t to, uint32_t variable);

// A node is a place in a context. Inlining a call only opens a new context, whose `ret` is a jump
// back into the old one, so it works whatever the subroutine does with control or the stack.
#include "codegen/flow/passes.h"

#include "support/table.h"

enum {
    MAX_INLINE_DEPTH = 32,
    MAX_COPIED_ENDING = 16, // instructions
};

// What expansion alone needs to know of a context.
typedef struct {
    uint32_t place; // that was called
    uint32_t next;  // the block to return to
} Frame;

typedef struct {
    uint32_t node, place;
} Job;

typedef struct {
    Flow *flow;
    const Places *places;
    const InlinePlan *plan;
    Table node_at;    // by context and place
    Table context_of; // by place: the root context of the procedure that starts there
    VECTOR(Frame) frames;
    Indices next_of_call;
    VECTOR(Job) jobs;
} Expander;

static Node *node_at(const Expander *expander, uint32_t index) {
    return &expander->flow->nodes.items[index];
}

static uint32_t add_node(Expander *expander, Origin origin) {
    Flow *flow = expander->flow;
    return flow_add_node(flow, flow->contexts.items[origin.context].procedure, origin);
}

static void add_edge(Expander *expander, uint32_t from, uint32_t to, uint32_t label) {
    PUSH(node_at(expander, from)->edges, (Edge){to, label});
}

// Adds an action on behalf of the node's exit.
static void add_action(Expander *expander, uint32_t index, StepKind kind, uint32_t detail) {
    Node *node = node_at(expander, index);
    PUSH(node->actions, (Action){kind, detail, node->origin});
}

static uint32_t add_context(Expander *expander, Context context, Frame frame) {
    PUSH(expander->frames, frame);
    return PUSH(expander->flow->contexts, context);
}

// Programs often end from several depths of stack. A copy of the ending for each keeps them
// regular.
static bool is_short_ending(const Expander *expander, uint32_t place) {
    const Program *program = expander->flow->program;
    if (dispatcher_labels(expander->places, place))
        return false;
    const Block *block = &program->blocks.items[place];
    const Exit *exit = &block->exit;
    if (block->count > MAX_COPIED_ENDING || exit->conditional || is_computed(exit))
        return false;
    if (exit->kind != EXIT_FALL && exit->kind != EXIT_JUMP)
        return exit->kind == EXIT_STOP;
    uint32_t next = exit->kind == EXIT_FALL ? exit->next : expander->places->target_of[place];
    const Block *last = &program->blocks.items[next];
    return last->count == 0 && last->exit.kind == EXIT_STOP;
}

static uint32_t node_for(Expander *expander, uint32_t place, Origin from) {
    uint64_t key = key_pair(from.context, place);
    uint32_t node = table_get(&expander->node_at, key);
    if (node == NONE || is_short_ending(expander, place)) {
        node = add_node(expander, from);
        table_put(&expander->node_at, key, node);
        PUSH(expander->jobs, (Job){node, place});
    }
    return node;
}

static void connect(Expander *expander, uint32_t from, uint32_t place, uint32_t context) {
    Origin origin = {node_at(expander, from)->origin.position, context};
    add_edge(expander, from, node_for(expander, place, origin), NONE);
}

static uint32_t add_procedure(Expander *expander, uint32_t place) {
    Flow *flow = expander->flow;
    uint32_t procedure = PUSH(flow->procedures, (Procedure){.return_node = NONE});
    Context root = {.procedure = procedure, .parent = NONE, .callee = NONE};
    uint32_t context = add_context(expander, root, (Frame){place, NONE});
    flow->procedures.items[procedure].entry = node_for(expander, place, (Origin){0, context});
    return context;
}

static uint32_t root_context_for(Expander *expander, uint32_t place) {
    if (expander->plan->flat)
        return 0;
    if (table_get(&expander->context_of, place) == NONE)
        table_put(&expander->context_of, place, add_procedure(expander, place));
    return table_get(&expander->context_of, place);
}

// What follows a call is expanded only once the callee is known to return.
static void add_continuation(Expander *expander, uint32_t call_index) {
    Call *call = &expander->flow->calls.items[call_index];
    Origin origin = node_at(expander, call->node)->origin;
    call->continuation = add_node(expander, origin);
    node_at(expander, call->continuation)->call = call_index;
    uint32_t return_node = expander->flow->procedures.items[call->callee].return_node;
    add_edge(expander, return_node, call->continuation, NONE);
    connect(expander, call->continuation, expander->next_of_call.items[call_index], origin.context);
}

static void expand_real_call(Expander *expander, uint32_t node, uint32_t place, const Exit *exit) {
    Flow *flow = expander->flow;
    uint32_t context = root_context_for(expander, place);
    uint32_t callee = flow->contexts.items[context].procedure;
    uint32_t call = PUSH(flow->calls, (Call){node, NONE, callee, exit->label, 0});
    PUSH(expander->next_of_call, exit->next);
    PUSH(flow->procedures.items[callee].calls, call);
    node_at(expander, node)->kind = NODE_CALL;
    node_at(expander, node)->call = call;
    if (expander->plan->flat)
        connect(expander, node, place, context);
    else
        add_edge(expander, node, flow->procedures.items[callee].entry, NONE);
    if (flow->procedures.items[callee].return_node != NONE)
        add_continuation(expander, call);
}

static bool should_inline(const Expander *expander, uint32_t place, uint32_t context) {
    uint32_t depth = expander->flow->contexts.items[context].depth;
    switch (expander->plan->choices[place]) {
    case INLINE_ALWAYS: return depth < MAX_INLINE_DEPTH;
    case INLINE_INTO_ITSELF: return depth == 0 && expander->frames.items[context].place == place;
    default: return false;
    }
}

static void expand_call(Expander *expander, uint32_t node, uint32_t place, const Exit *exit) {
    uint32_t context = node_at(expander, node)->origin.context;
    add_action(expander, node, STEP_CHECK_CALLS, 0);
    if (!should_inline(expander, place, context)) {
        expand_real_call(expander, node, place, exit);
        return;
    }
    Context outer = expander->flow->contexts.items[context];
    Context inner = {outer.procedure, context, outer.depth + 1, exit->label, exit->position};
    connect(expander, node, place, add_context(expander, inner, (Frame){place, exit->next}));
}

static void expand_return(Expander *expander, uint32_t node) {
    Origin origin = node_at(expander, node)->origin;
    Context context = expander->flow->contexts.items[origin.context];
    if (context.parent != NONE) {
        connect(expander, node, expander->frames.items[origin.context].next, context.parent);
        return;
    }
    if (context.procedure == MAIN_PROCEDURE)
        add_action(expander, node, STEP_CHECK_RETURN, 0);
    Procedure *procedure = &expander->flow->procedures.items[context.procedure];
    if (procedure->return_node == NONE) {
        procedure->return_node = add_node(expander, origin);
        node_at(expander, procedure->return_node)->kind = NODE_RETURN;
        FOR_EACH (call, procedure->calls)
            add_continuation(expander, *call);
    }
    add_edge(expander, node, procedure->return_node, NONE);
}

// Makes the node a branch, and returns the node for the case that the condition holds.
static uint32_t expand_condition(Expander *expander, uint32_t node, const Exit *exit) {
    Origin origin = node_at(expander, node)->origin;
    uint32_t taken = add_node(expander, origin);
    uint32_t skipped = add_node(expander, origin);
    if (is_computed(exit)) {
        add_action(expander, node, STEP_OPERATION, OP_SWAP);
        add_action(expander, skipped, STEP_OPERATION, OP_DROP);
    }
    add_action(expander, node, STEP_CHECK_TYPE, TP_TYPE_BOOLEAN);
    node_at(expander, node)->kind = NODE_BRANCH;
    add_edge(expander, node, taken, NONE);
    add_edge(expander, node, skipped, NONE);
    connect(expander, skipped, exit->next, origin.context);
    return taken;
}

static void expand_exit(Expander *expander, uint32_t node, uint32_t block) {
    const Exit *exit = &expander->flow->program->blocks.items[block].exit;
    uint32_t context = node_at(expander, node)->origin.context;
    uint32_t target = expander->places->target_of[block];
    if (is_computed(exit))
        add_action(expander, node, STEP_CHECK_LABEL, block);
    if (exit->conditional)
        node = expand_condition(expander, node, exit);
    switch (exit->kind) {
    case EXIT_FALL: connect(expander, node, exit->next, context); break;
    case EXIT_JUMP: connect(expander, node, target, context); break;
    case EXIT_CALL: expand_call(expander, node, target, exit); break;
    case EXIT_RETURN: expand_return(expander, node); break;
    case EXIT_STOP: node_at(expander, node)->kind = NODE_STOP; break;
    }
}

static void expand_block(Expander *expander, uint32_t index, uint32_t place) {
    const Program *program = expander->flow->program;
    const Block *block = &program->blocks.items[place];
    Node *node = node_at(expander, index);
    node->label = block->label;
    if (block->label != NONE)
        node->origin.position = program->labels.items[block->label].position;
    for (uint32_t i = 0; i < block->count; i++) {
        Instruction instruction = program->instructions.items[block->first + i];
        node->origin.position = instruction.position;
        PUSH(node->actions, as_action(instruction, node->origin.context));
    }
    if (block->exit.kind != EXIT_FALL)
        node->origin.position = block->exit.position;
    expand_exit(expander, index, place);
}

static void expand_dispatcher(Expander *expander, uint32_t node, const Indices *labels) {
    node_at(expander, node)->kind = NODE_SWITCH;
    FOR_EACH (label, *labels) {
        uint32_t block = expander->flow->program->labels.items[*label].block;
        add_edge(expander, node, node_for(expander, block, node_at(expander, node)->origin),
                 *label);
    }
}

void expand_blocks(Flow *flow, const Places *places, const InlinePlan *plan) {
    Expander expander = {.flow = flow, .places = places, .plan = plan};
    add_procedure(&expander, flow->program->entry);
    while (expander.jobs.count) {
        Job job = POP(expander.jobs);
        const Indices *labels = dispatcher_labels(places, job.place);
        if (labels)
            expand_dispatcher(&expander, job.node, labels);
        else
            expand_block(&expander, job.node, job.place);
    }
    table_free(&expander.node_at);
    table_free(&expander.context_of);
    VECTOR_FREE(expander.frames);
    VECTOR_FREE(expander.next_of_call);
    VECTOR_FREE(expander.jobs);
}

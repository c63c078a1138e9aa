// A node is a place in a context. Inlining a call only opens a new context, whose `ret` is a jump
// back into the old one, so it works whatever the subroutine does with control or the stack.
#include "codegen/flow/passes.h"

#include "codegen/flow/locals.h"
#include "support/table.h"

enum {
    MAX_INLINE_DEPTH = 32,
    MAX_CLONED = 3000,      // instructions, in all
    MAX_COPIED_ENDING = 16, // instructions
};

// What expansion alone needs to know of a context.
typedef struct {
    uint32_t place;      // that was called
    uint32_t next;       // the block to return to
    uint32_t first_keep; // of an inlined call, which has one for each global that its callee keeps
    uint32_t cloner;     // in the root of a clone, the root of the procedure that calls it; else 0
} Frame;

typedef struct {
    uint32_t node, place;
} Job;

typedef struct {
    Flow *flow;
    const Places *places;
    const Subroutines *subroutines;
    const Copying *copying;
    Locals locals;
    uint64_t cloned;
    Table temporary_for; // by procedure and depth, and global
    Indices root_of;     // by procedure: its context
    Table node_at;       // by context and place
    Table context_of;    // by place: the root context of the procedure that starts there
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

static uint32_t add_procedure(Expander *expander, uint32_t place, uint32_t cloner) {
    Flow *flow = expander->flow;
    uint32_t procedure = PUSH(flow->procedures, (Procedure){.return_node = NONE});
    Context root = {.procedure = procedure, .parent = NONE, .callee = NONE};
    uint32_t context = add_context(expander, root, (Frame){place, NONE, 0, cloner});
    PUSH(expander->root_of, context);
    flow->procedures.items[procedure].entry = node_for(expander, place, (Origin){0, context});
    return context;
}

// A clone's recursion stays within it, also when that passes through further clones.
static uint32_t root_context_for(Expander *expander, uint32_t place, uint32_t caller) {
    if (expander->subroutines->flat)
        return 0;
    uint32_t outer = expander->root_of.items[caller];
    for (uint32_t root = outer; root; root = expander->frames.items[root].cloner)
        if (expander->frames.items[root].place == place)
            return root;
    if (expander->copying[place].is_cloned && expander->cloned < MAX_CLONED) {
        expander->cloned += expander->subroutines->size[place];
        return add_procedure(expander, place, outer);
    }
    if (table_get(&expander->context_of, place) == NONE)
        table_put(&expander->context_of, place, add_procedure(expander, place, 0));
    return table_get(&expander->context_of, place);
}

static const Indices *kept_by(const Expander *expander, uint32_t place) {
    return &expander->locals.kept.successors[place];
}

// The callee may come back to this procedure, and use the temporaries of the inlined calls too.
static void add_keeps(Expander *expander, Call *call, uint32_t place) {
    Flow *flow = expander->flow;
    call->first_keep = flow->keeps.count;
    FOR_EACH (global, *kept_by(expander, place))
        PUSH(flow->keeps, (Keep){*global, NONE, false});
    uint32_t context = node_at(expander, call->node)->origin.context;
    for (; flow->contexts.items[context].parent != NONE;
         context = flow->contexts.items[context].parent) {
        const Frame *frame = &expander->frames.items[context];
        for (uint32_t i = 0; i < kept_by(expander, frame->place)->count; i++) {
            uint32_t temporary = flow->keeps.items[frame->first_keep + i].temporary;
            PUSH(flow->keeps, (Keep){temporary, NONE, false});
        }
    }
    call->keep_count = flow->keeps.count - call->first_keep;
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
    uint32_t context = root_context_for(expander, place, node_at(expander, node)->procedure);
    uint32_t callee = flow->contexts.items[context].procedure;
    uint32_t call = PUSH(flow->calls, (Call){node, NONE, callee, exit->label, .saved = 0});
    add_keeps(expander, &flow->calls.items[call], place);
    PUSH(expander->next_of_call, exit->next);
    PUSH(flow->procedures.items[callee].calls, call);
    node_at(expander, node)->kind = NODE_CALL;
    node_at(expander, node)->call = call;
    if (expander->subroutines->flat)
        connect(expander, node, place, context);
    else
        add_edge(expander, node, flow->procedures.items[callee].entry, NONE);
    if (flow->procedures.items[callee].return_node != NONE)
        add_continuation(expander, call);
}

static bool should_inline(const Expander *expander, uint32_t place, uint32_t context) {
    uint32_t depth = expander->flow->contexts.items[context].depth;
    if (expander->copying[place].is_unrolled)
        return depth == 0 && expander->frames.items[context].place == place;
    return expander->copying[place].is_inlined && depth < MAX_INLINE_DEPTH;
}

// Inlined calls that are never pending together share their temporaries.
static uint32_t temporary_for(Expander *expander, Context context, uint32_t global) {
    uint64_t key = key_pair(context.procedure * (MAX_INLINE_DEPTH + 1) + context.depth, global);
    if (table_get(&expander->temporary_for, key) == NONE) {
        table_put(&expander->temporary_for, key, global_count(expander->flow));
        PUSH(expander->flow->temporaries, global);
    }
    return table_get(&expander->temporary_for, key);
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
    Frame frame = {place, exit->next, expander->flow->keeps.count, 0};
    FOR_EACH (global, *kept_by(expander, place)) {
        Keep keep = {*global, temporary_for(expander, inner, *global), false};
        add_action(expander, node, STEP_KEEP, PUSH(expander->flow->keeps, keep));
    }
    connect(expander, node, place, add_context(expander, inner, frame));
}

static void expand_calls_apart(Expander *expander, uint32_t node, const Indices *labels,
                               const Exit *exit) {
    node_at(expander, node)->kind = NODE_SWITCH;
    FOR_EACH (label, *labels) {
        uint32_t caller = add_node(expander, node_at(expander, node)->origin);
        add_edge(expander, node, caller, *label);
        expand_call(expander, caller, expander->flow->program->labels.items[*label].block, exit);
    }
}

static void expand_return(Expander *expander, uint32_t node) {
    Origin origin = node_at(expander, node)->origin;
    Context context = expander->flow->contexts.items[origin.context];
    Frame frame = expander->frames.items[origin.context];
    if (expander->locals.restores[frame.place])
        add_action(expander, node, STEP_UNWIND, 0);
    if (context.parent != NONE) {
        for (uint32_t i = 0; i < kept_by(expander, frame.place)->count; i++)
            add_action(expander, node, STEP_GIVE_BACK, frame.first_keep + i);
        connect(expander, node, frame.next, context.parent);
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
static uint32_t expand_condition(Expander *expander, uint32_t node, uint32_t block) {
    const Exit *exit = &expander->flow->program->blocks.items[block].exit;
    Outcomes outcomes = expander->places->outcomes[block];
    Origin origin = node_at(expander, node)->origin;
    uint32_t taken = add_node(expander, origin);
    uint32_t skipped = add_node(expander, origin);
    if (is_computed(exit)) {
        add_action(expander, node, STEP_OPERATION, OP_SWAP);
        add_action(expander, skipped, STEP_OPERATION, OP_DROP);
    }
    add_action(expander, node, STEP_CHECK_TYPE, TP_TYPE_BOOLEAN);
    if (outcomes.may_take)
        add_edge(expander, node, taken, NONE);
    if (outcomes.may_skip) {
        add_edge(expander, node, skipped, NONE);
        connect(expander, skipped, exit->next, origin.context);
    }
    node_at(expander, node)->block = block;
    settle_branch(node_at(expander, node));
    return taken;
}

static void expand_exit(Expander *expander, uint32_t node, uint32_t block) {
    const Exit *exit = &expander->flow->program->blocks.items[block].exit;
    uint32_t context = node_at(expander, node)->origin.context;
    uint32_t target = expander->places->target_of[block];
    if (is_computed(exit))
        add_action(expander, node, STEP_CHECK_LABEL, block);
    if (exit->conditional)
        node = expand_condition(expander, node, block);
    if (exit->conditional && !expander->places->outcomes[block].may_take)
        return;
    const Indices *labels = labels_called_apart(expander->places, block);
    if (labels) {
        expand_calls_apart(expander, node, labels, exit);
        return;
    }
    switch (exit->kind) {
    case EXIT_FALL: connect(expander, node, exit->next, context); break;
    case EXIT_JUMP: connect(expander, node, target, context); break;
    case EXIT_CALL: expand_call(expander, node, target, exit); break;
    case EXIT_RETURN: expand_return(expander, node); break;
    case EXIT_STOP: node_at(expander, node)->kind = NODE_STOP; break;
    }
}

// `list` with a literal count has a known effect.
static void append_action(const Program *program, Node *node, Action action) {
    const Action *previous = node->actions.count ? &LAST(node->actions) : NULL;
    if (action.kind == STEP_OPERATION && action.detail == OP_LIST && previous &&
        previous->kind == STEP_CONSTANT) {
        const Constant *constant = &program->constants.items[previous->detail];
        double count = constant->kind == CONSTANT_IMMEDIATE ? tp_as_number(constant->value) : -1;
        if (count >= 0 && count <= MAX_MADE_ITEMS) {
            LAST(node->actions) = (Action){STEP_PACK, (uint32_t)count, action.origin};
            return;
        }
    }
    PUSH(node->actions, action);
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
        if (instruction.kind != INSTRUCTION_LOCAL ||
            expander->locals.is_dynamic[instruction.operand])
            append_action(program, node, as_action(instruction, node->origin.context));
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

void expand_blocks(Flow *flow, const Subroutines *subroutines, const Copying *copying) {
    const Places *places = subroutines->places;
    Expander expander = {.flow = flow,
                         .places = places,
                         .subroutines = subroutines,
                         .copying = copying,
                         .locals = plan_locals(subroutines)};
    add_procedure(&expander, flow->program->entry, 0);
    while (expander.jobs.count) {
        Job job = POP(expander.jobs);
        const Indices *labels = dispatcher_labels(places, job.place);
        if (labels)
            expand_dispatcher(&expander, job.node, labels);
        else
            expand_block(&expander, job.node, job.place);
    }
    flow->in_memory = expander.locals.is_dynamic;
    expander.locals.is_dynamic = NULL;
    locals_free(&expander.locals);
    table_free(&expander.temporary_for);
    VECTOR_FREE(expander.root_of);
    table_free(&expander.node_at);
    table_free(&expander.context_of);
    VECTOR_FREE(expander.frames);
    VECTOR_FREE(expander.next_of_call);
    VECTOR_FREE(expander.jobs);
}

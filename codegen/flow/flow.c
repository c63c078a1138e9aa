#include "codegen/flow/flow.h"

// LLVM takes more than linear time over a long basic block, and over a large function. A cut
// through a loop costs more than LLVM's time does, so loops get more room.
Limits choose_limits(uint32_t seed) {
    if (!seed)
        return (Limits){.node_actions = 400,
                        .region_steps = 1500,
                        .hot_region_steps = 8000,
                        .variables = UINT32_MAX};
    uint32_t bits = seed * 0x9E3779B1U;
    return (Limits){.node_actions = 4 + (bits >> 26),
                    .region_steps = 10 + (bits >> 19 & 127),
                    .hot_region_steps = 20 + (bits >> 11 & 255),
                    .variables = 1U << (bits >> 8 & 7)};
}

uint32_t named_global(const Flow *flow, uint32_t global) {
    uint32_t count = flow->program->globals.count;
    return global < count ? global : flow->temporaries.items[global - count];
}

const char *global_name(const Flow *flow, uint32_t global) {
    return flow->program->globals.items[named_global(flow, global)].name;
}

uint32_t flow_add_node(Flow *flow, uint32_t procedure, Origin origin) {
    return PUSH(flow->nodes, (Node){.kind = NODE_GOTO,
                                    .origin = origin,
                                    .procedure = procedure,
                                    .label = NONE,
                                    .block = NONE,
                                    .call = NONE,
                                    .loop = NONE,
                                    .inputs = NONE});
}

void settle_branch(Node *node) {
    static const NodeKind kinds[] = {NODE_STOP, NODE_GOTO, NODE_BRANCH};
    node->kind = kinds[node->edges.count];
    if (node->kind == NODE_GOTO)
        PUSH(node->actions, (Action){STEP_OPERATION, OP_DROP, node->origin});
}

void node_free(Node *node) {
    VECTOR_FREE(node->actions);
    VECTOR_FREE(node->edges);
    VECTOR_FREE(node->steps);
    VECTOR_FREE(node->operands);
    VECTOR_FREE(node->results);
    VECTOR_FREE(node->bindings);
}

void flow_free(Flow *flow) {
    FOR_EACH (node, flow->nodes)
        node_free(node);
    FOR_EACH (procedure, flow->procedures) {
        VECTOR_FREE(procedure->calls);
        VECTOR_FREE(procedure->nodes);
    }
    VECTOR_FREE(flow->contexts);
    VECTOR_FREE(flow->procedures);
    VECTOR_FREE(flow->calls);
    VECTOR_FREE(flow->nodes);
    VECTOR_FREE(flow->callees_first);
    VECTOR_FREE(flow->variables);
    VECTOR_FREE(flow->keeps);
    VECTOR_FREE(flow->temporaries);
    free(flow->in_memory);
    free(flow->variable_of);
    free(flow->live.bits);
    free(flow->passed.bits);
    free(flow->modified.bits);
    *flow = (Flow){.program = flow->program, .limits = flow->limits};
}

uint32_t node_add_step(Node *node, Step step, const uint32_t *operands, uint32_t count) {
    step.first_operand = node->operands.count;
    step.operand_count = count;
    for (uint32_t i = 0; i < count; i++)
        PUSH(node->operands, operands[i]);
    return PUSH(node->steps, step);
}

static Binding *binding_for(Node *node, uint32_t variable) {
    FOR_EACH (binding, node->bindings)
        if (binding->variable == variable)
            return binding;
    PUSH(node->bindings, (Binding){.variable = variable, .value = NONE});
    return &LAST(node->bindings);
}

uint32_t node_read_variable(Node *node, uint32_t variable, Step pattern) {
    Binding *binding = binding_for(node, variable);
    if (binding->value == NONE) {
        pattern.kind = STEP_VARIABLE;
        pattern.detail = variable;
        binding->value = node_add_step(node, pattern, NULL, 0);
        binding->read = true;
    }
    return binding->value;
}

void node_write_variable(Node *node, uint32_t variable, uint32_t value) {
    Binding *binding = binding_for(node, variable);
    binding->value = value;
    binding->written = true;
}

bool is_live_after(const Flow *flow, const Node *node, uint32_t variable) {
    FOR_EACH (edge, node->edges)
        if (edge_carries(flow, (uint32_t)(node - flow->nodes.items), edge->target, variable))
            return true;
    return false;
}

uint32_t count_uses(const Flow *flow, const Node *node, uint32_t value) {
    uint32_t uses = 0;
    FOR_EACH (operand, node->operands)
        uses += *operand == value;
    FOR_EACH (result, node->results)
        uses += *result == value;
    FOR_EACH (binding, node->bindings)
        uses += binding->value == value && is_live_after(flow, node, binding->variable);
    return uses;
}

static const StepKind step_kinds[] = {
    [INSTRUCTION_OPERATION] = STEP_OPERATION, [INSTRUCTION_CONSTANT] = STEP_CONSTANT,
    [INSTRUCTION_LOAD] = STEP_LOAD,           [INSTRUCTION_STORE] = STEP_STORE,
    [INSTRUCTION_LOCAL] = STEP_LOCAL,         [INSTRUCTION_PICK] = STEP_PICK,
    [INSTRUCTION_FOREIGN] = STEP_FOREIGN,     [INSTRUCTION_CHECK_DEPTH] = STEP_CHECK_DEPTH,
};

Action as_action(Instruction instruction, uint32_t context) {
    return (Action){
        step_kinds[instruction.kind], instruction.operand, {instruction.position, context}};
}

bool as_instruction(Action action, Instruction *instruction) {
    for (InstructionKind kind = 0; kind < INSTRUCTION_CHECK_DEPTH; kind++) {
        *instruction = (Instruction){kind, action.detail, action.origin.position};
        if (step_kinds[kind] == action.kind)
            return true;
    }
    return false;
}

StackEffect action_effect(const Program *program, Action action) {
    Instruction instruction;
    if (as_instruction(action, &instruction))
        return instruction_effect(program, instruction);
    if (action.kind == STEP_PACK || action.kind == STEP_UNPACK)
        return action.kind == STEP_PACK ? (StackEffect){action.detail, 1}
                                        : (StackEffect){1, action.detail};
    bool checks_top = action.kind == STEP_CHECK_TYPE || action.kind == STEP_CHECK_LABEL;
    return (StackEffect){checks_top, checks_top};
}

uint32_t local_successor_count(const Flow *flow, const Node *node) {
    if (node->kind == NODE_CALL)
        return flow->calls.items[node->call].continuation != NONE;
    return node->kind == NODE_RETURN ? 0 : node->edges.count;
}

uint32_t local_successor(const Flow *flow, const Node *node, uint32_t index) {
    if (node->kind == NODE_CALL)
        return flow->calls.items[node->call].continuation;
    return node->edges.items[index].target;
}

const Constant *constant_of(const Flow *flow, const Step *step, ConstantKind kind) {
    if (step->kind != STEP_CONSTANT)
        return NULL;
    const Constant *constant = &flow->program->constants.items[step->detail];
    return constant->kind == kind ? constant : NULL;
}

const uint64_t *carried_variables(const Flow *flow, uint32_t from, uint32_t to) {
    const Node *node = &flow->nodes.items[from];
    return node->kind == NODE_CALL ? matrix_row(flow->passed, node->call)
                                   : matrix_row(flow->live, to);
}

bool edge_carries(const Flow *flow, uint32_t from, uint32_t to, uint32_t variable) {
    return bitset_has(carried_variables(flow, from, to), variable);
}

uint32_t list_nesting(const Program *program, const Constant *constant) {
    if (constant->kind != CONSTANT_LIST)
        return 0;
    uint32_t deepest = 0;
    for (uint32_t i = 0; i < constant->length; i++) {
        uint32_t depth = list_nesting(program, &program->constants.items[constant->first_item + i]);
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest + 1;
}
